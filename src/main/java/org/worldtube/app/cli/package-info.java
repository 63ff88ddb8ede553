/** The command line. */
@NullMarked
package org.worldtube.app.cli;

import org.jspecify.annotations.NullMarked;
