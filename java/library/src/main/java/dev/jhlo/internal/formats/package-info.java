/** Reads HLO and StableHLO text, and writes HLO text. */
@NullMarked
package dev.jhlo.internal.formats;

import org.jspecify.annotations.NullMarked;
