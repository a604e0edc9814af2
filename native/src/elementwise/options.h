/* Compiler options that the loops are written for. */
#ifndef JHLO_ELEMENTWISE_OPTIONS_H
#define JHLO_ELEMENTWISE_OPTIONS_H

/* Before GCC 12 the pragma resets other options, so the build's own are repeated. */
#pragma GCC optimize("fp-contract=off", "no-math-errno", "no-strict-aliasing")

/* Nobody reads the floating-point flags, so both sides of a `?:` may be computed. No value changes.
 */
#pragma GCC optimize("no-trapping-math", "tree-vectorize", "vect-cost-model=very-cheap")

#ifdef INTERLEAVE_POLYNOMIALS
/* A polynomial is one run of dependent instructions, longer than the processor looks ahead. This
 * pass, off by default on x86, interleaves the runs of a block. */
#pragma GCC optimize("schedule-insns", "sched-pressure")
#endif

#endif
