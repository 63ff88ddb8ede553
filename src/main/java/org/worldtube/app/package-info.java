/** Case files, for a program. This package is stable; those below it are the application's own. */
@NullMarked
package org.worldtube.app;

import org.jspecify.annotations.NullMarked;
