/** Turns a case's values into fields: numbers, expressions, and data from files. */
@NullMarked
package org.worldtube.app.casefile.field;

import org.jspecify.annotations.NullMarked;
