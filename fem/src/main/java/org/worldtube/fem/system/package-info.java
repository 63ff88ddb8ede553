/** What lies between a discretisation and a solver, for those who supply either. {@code Methods.of} joins the two. */
@NullMarked
package org.worldtube.fem.system;

import org.jspecify.annotations.NullMarked;
