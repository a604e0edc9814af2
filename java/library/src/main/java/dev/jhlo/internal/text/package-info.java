/** Reads HLO and StableHLO text, and writes HLO text. */
@NullMarked
package dev.jhlo.internal.text;

import org.jspecify.annotations.NullMarked;
