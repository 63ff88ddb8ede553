/** Quantities of interest that steer a study: the answers at probes, or functionals of your own. */
@NullMarked
package org.worldtube.adapt.goal;

import org.jspecify.annotations.NullMarked;
