/** JMH benchmarks and soak tests, which use only the public API. */
@NullMarked
package dev.jhlo.bench;

import org.jspecify.annotations.NullMarked;
