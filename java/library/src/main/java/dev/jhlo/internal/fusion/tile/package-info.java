/** Code generation: a group as a program that C runs over tiles, and what that costs. */
@NullMarked
package dev.jhlo.internal.fusion.tile;

import org.jspecify.annotations.NullMarked;
