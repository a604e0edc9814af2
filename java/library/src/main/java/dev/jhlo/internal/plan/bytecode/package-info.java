/** Small loops as JVM bytecode. */
@NullMarked
package dev.jhlo.internal.plan.bytecode;

import org.jspecify.annotations.NullMarked;
