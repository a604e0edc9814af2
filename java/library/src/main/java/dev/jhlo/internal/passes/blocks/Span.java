package dev.jhlo.internal.passes.blocks;

import org.jspecify.annotations.Nullable;

/** The indices from {@code start} up to {@code end} along one dimension. */
record Span(long start, long end) {
  long length() {
    return end - start;
  }

  /** The part that lies in a dimension of that size. */
  Span within(long size) {
    return new Span(Math.max(start, 0), Math.min(end, size));
  }

  Span joined(@Nullable Span other) {
    return other == null ? this : new Span(Math.min(start, other.start), Math.max(end, other.end));
  }
}
