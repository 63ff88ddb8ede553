/** What a domain file describes, whatever its format, and how that becomes a mesh of space-time. */
@NullMarked
package org.worldtube.mesh.internal.domain;

import org.jspecify.annotations.NullMarked;
