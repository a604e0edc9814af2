/** What the readers and writers of files share. */
@NullMarked
package dev.jhlo.internal.files;

import org.jspecify.annotations.NullMarked;
