/** Kernels over f32 images whose features come last: depthwise filters, pools and Winograd's. */
@NullMarked
package dev.jhlo.internal.kernels.convolution;

import org.jspecify.annotations.NullMarked;
