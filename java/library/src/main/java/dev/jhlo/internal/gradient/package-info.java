/**
 * Differentiation in reverse mode, from IR to IR. The <em>cotangent</em> of an array is the
 * gradient with respect to it, and an operation's <em>pullback</em> makes the cotangents of its
 * operands from those of its results. An array <em>varies</em> if it depends on the values whose
 * gradients are wanted.
 */
@NullMarked
package dev.jhlo.internal.gradient;

import org.jspecify.annotations.NullMarked;
