/** Threading, text decoding and the wording of file failures, which every module needs. */
@NullMarked
package org.worldtube.support.internal;

import org.jspecify.annotations.NullMarked;
