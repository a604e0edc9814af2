/**
 * Array programs with NumPy's habits. A function of {@link dev.jhlo.tensor.Tensor}s is compiled and
 * run by a {@link dev.jhlo.tensor.Jit}. This package uses only what the module exports.
 */
@NullMarked
package dev.jhlo.tensor;

import org.jspecify.annotations.NullMarked;
