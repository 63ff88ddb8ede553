/** The metric that a solution asks for. Like every {@code internal} package, it may change in any release. */
@NullMarked
package org.worldtube.adapt.internal.metric;

import org.jspecify.annotations.NullMarked;
