/** Measured data as fields: NetCDF files and tables in time. */
@NullMarked
package org.worldtube.data;

import org.jspecify.annotations.NullMarked;
