/** Line plots as SVG and for pgfplots. */
@NullMarked
package org.worldtube.output.internal.figure;

import org.jspecify.annotations.NullMarked;
