/** Finds large values between small ones, and computes them block by block. */
@NullMarked
package dev.jhlo.internal.passes.blocks;

import org.jspecify.annotations.NullMarked;
