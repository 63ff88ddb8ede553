/** Solutions and their cuts in time as grids of cells, and the files in which ParaView reads them. */
@NullMarked
package org.worldtube.app.vtk;

import org.jspecify.annotations.NullMarked;
