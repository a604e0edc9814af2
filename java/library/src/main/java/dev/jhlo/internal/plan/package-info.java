/**
 * What kernels, fusion, the scheduler and the runtime share: steps, buffers and their contracts.
 */
@NullMarked
package dev.jhlo.internal.plan;

import org.jspecify.annotations.NullMarked;
