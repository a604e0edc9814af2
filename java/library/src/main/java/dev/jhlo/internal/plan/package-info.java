/** Turns a simplified computation into a plan: kernel choice, fusion, schedule and buffers. */
@NullMarked
package dev.jhlo.internal.plan;

import org.jspecify.annotations.NullMarked;
