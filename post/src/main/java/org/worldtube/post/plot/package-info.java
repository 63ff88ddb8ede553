/** A solution reduced to what a plot can show: frame times, simplified frames and isosurfaces. */
@NullMarked
package org.worldtube.post.plot;

import org.jspecify.annotations.NullMarked;
