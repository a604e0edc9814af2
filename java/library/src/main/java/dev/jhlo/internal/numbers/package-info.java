/** The encodings of numbers that Java has no type for. */
@NullMarked
package dev.jhlo.internal.numbers;

import org.jspecify.annotations.NullMarked;
