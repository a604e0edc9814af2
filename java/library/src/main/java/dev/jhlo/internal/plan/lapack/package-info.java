/** Factorizations and solves, through LAPACK. */
@NullMarked
package dev.jhlo.internal.plan.lapack;

import org.jspecify.annotations.NullMarked;
