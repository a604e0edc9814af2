/** Reads programs in every format, and writes HLO text. */
@NullMarked
package dev.jhlo.internal.formats;

import org.jspecify.annotations.NullMarked;
