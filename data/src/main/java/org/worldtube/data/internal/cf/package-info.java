/** What a NetCDF file's variables mean, by the CF and UGRID conventions and by custom. */
@NullMarked
package org.worldtube.data.internal.cf;

import org.jspecify.annotations.NullMarked;
