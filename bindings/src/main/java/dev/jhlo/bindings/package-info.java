/**
 * jextract's bindings of the kernel header, and the loader of the native libraries. This package is
 * jhlo's own business, and changes without notice.
 */
@NullMarked
package dev.jhlo.bindings;

import org.jspecify.annotations.NullMarked;
