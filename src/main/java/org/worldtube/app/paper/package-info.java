/** What the paper's own methods need of the application: the export of their matrices. */
@NullMarked
package org.worldtube.app.paper;

import org.jspecify.annotations.NullMarked;
