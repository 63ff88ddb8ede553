/** The transport problem, and what a method makes of it. */
@NullMarked
package org.worldtube.fem;

import org.jspecify.annotations.NullMarked;
