/** What both text formats need: scanning, numbers, and operations that the IR spells otherwise. */
@NullMarked
package dev.jhlo.internal.formats.common;

import org.jspecify.annotations.NullMarked;
