/** The paper's tensor-product B-splines on a box. Every operator is a sum of Kronecker products of 1D matrices. */
@NullMarked
package org.worldtube.fem.internal.spline;

import org.jspecify.annotations.NullMarked;
