/** Reads and writes XLA's HLO text. */
@NullMarked
package dev.jhlo.internal.text.hlo;

import org.jspecify.annotations.NullMarked;
