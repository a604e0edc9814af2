/** Reads and writes XLA's HLO text. */
@NullMarked
package dev.jhlo.internal.formats.hlo;

import org.jspecify.annotations.NullMarked;
