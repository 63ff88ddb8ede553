/** Benchmarks that run inside the JVM. The scripts in {@code bench} start them and read their CSV. */
@NullMarked
package org.worldtube.bench;

import org.jspecify.annotations.NullMarked;
