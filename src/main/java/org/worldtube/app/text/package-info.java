/** What the readers of users' text share: decoding, spelling hints and short numbers. */
@NullMarked
package org.worldtube.app.text;

import org.jspecify.annotations.NullMarked;
