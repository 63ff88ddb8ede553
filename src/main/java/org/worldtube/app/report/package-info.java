/** Pages that work offline: the report of a study, and the comparison of several. */
@NullMarked
package org.worldtube.app.report;

import org.jspecify.annotations.NullMarked;
