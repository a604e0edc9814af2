/**
 * What the tests share: a plain evaluator of the specification, random inputs, and comparisons.
 *
 * <p>{@link dev.jhlo.testing.Oracle} is the usual entry. The evaluator reads the IR's records and
 * shapes, and uses none of the library's arithmetic, passes or kernels.
 */
package dev.jhlo.testing;
