/** VTK's file formats. */
@NullMarked
package org.worldtube.output.internal.vtk;

import org.jspecify.annotations.NullMarked;
