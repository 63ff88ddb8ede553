/** Values on a grid or on triangles as fields, with their bounds on a box. Knows no file format. */
@NullMarked
package org.worldtube.data.internal.field;

import org.jspecify.annotations.NullMarked;
