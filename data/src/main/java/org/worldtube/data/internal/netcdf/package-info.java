/** The two forms of a NetCDF file, as variables with attributes. Knows no conventions. */
@NullMarked
package org.worldtube.data.internal.netcdf;

import org.jspecify.annotations.NullMarked;
