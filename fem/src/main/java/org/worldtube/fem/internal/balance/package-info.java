/** The least change of a velocity that lets it keep water, as a client of the toolkit. */
@NullMarked
package org.worldtube.fem.internal.balance;

import org.jspecify.annotations.NullMarked;
