/** What the paper's own methods need of the application: a warning, and the export of their matrices. */
@NullMarked
package org.worldtube.app.paper;

import org.jspecify.annotations.NullMarked;
