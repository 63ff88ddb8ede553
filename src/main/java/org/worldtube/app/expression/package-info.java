/** Expressions in x, y and t: parsed into a graph of operations, which becomes bytecode and interval bounds. */
@NullMarked
package org.worldtube.app.expression;

import org.jspecify.annotations.NullMarked;
