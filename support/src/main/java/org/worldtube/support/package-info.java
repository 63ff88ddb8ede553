/** What all modules share: the threads, text files as people save them, and short numbers. */
@NullMarked
package org.worldtube.support;

import org.jspecify.annotations.NullMarked;
