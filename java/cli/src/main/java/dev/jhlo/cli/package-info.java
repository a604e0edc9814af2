/** The command line, which uses only the library's public API. */
@NullMarked
package dev.jhlo.cli;

import org.jspecify.annotations.NullMarked;
