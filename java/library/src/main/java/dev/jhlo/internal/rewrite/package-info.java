/** What rewrites are made of: rules, the walk that applies them, and facts about the IR. */
@NullMarked
package dev.jhlo.internal.rewrite;

import org.jspecify.annotations.NullMarked;
