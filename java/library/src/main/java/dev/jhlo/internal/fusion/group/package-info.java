/** Grouping: which instructions share a fusion. */
@NullMarked
package dev.jhlo.internal.fusion.group;

import org.jspecify.annotations.NullMarked;
