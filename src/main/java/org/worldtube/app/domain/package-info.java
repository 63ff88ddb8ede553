/** Describes a domain file to its user. */
@NullMarked
package org.worldtube.app.domain;

import org.jspecify.annotations.NullMarked;
