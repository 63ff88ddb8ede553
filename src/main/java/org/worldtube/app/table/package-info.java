/** The convergence table, in every form that it is shown in. */
@NullMarked
package org.worldtube.app.table;

import org.jspecify.annotations.NullMarked;
