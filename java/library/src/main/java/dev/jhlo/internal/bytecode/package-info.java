/** Small loops as JVM bytecode. */
@NullMarked
package dev.jhlo.internal.bytecode;

import org.jspecify.annotations.NullMarked;
