/** Scalar programs, the JVM classes made of them, and the methods that those call. */
@NullMarked
package dev.jhlo.internal.bytecode.jvm;

import org.jspecify.annotations.NullMarked;
