/** Writes NetCDF files. */
@NullMarked
package org.worldtube.output.internal.netcdf;

import org.jspecify.annotations.NullMarked;
