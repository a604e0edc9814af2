package dev.jhlo.testing;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.internal.ir.Computation;
import dev.jhlo.internal.ir.Elementwise;
import dev.jhlo.internal.ir.Instruction;
import java.util.ArrayList;
import java.util.List;

/**
 * Combines scalars from left to right. Sums and products of floats may be reassociated, so their
 * errors cover every order; any other computation is taken to be associative exactly.
 */
final class Fold {
  private final Computation combiner;
  private final PrimitiveType type;
  private final boolean widened;
  private final List<Element> terms = new ArrayList<>();
  private List<Element> accumulated;

  Fold(Computation combiner, List<Element> initial, boolean widened) {
    this.combiner = combiner;
    this.type = combiner.root().type();
    this.widened = widened;
    this.accumulated = initial;
  }

  void add(List<Element> next) {
    if (isInexact(Elementwise.ADD) || isInexact(Elementwise.MULTIPLY)) {
      terms.add(next.getFirst());
      return;
    }
    var arguments = new ArrayList<>(accumulated);
    arguments.addAll(next);
    accumulated = Reference.callOnScalars(combiner, arguments);
  }

  List<Element> result() {
    if (terms.isEmpty()) {
      return accumulated;
    }
    if (isInexact(Elementwise.MULTIPLY)) {
      return List.of(product());
    }
    var sum = new Sum(type, widened);
    sum.add(accumulated.getFirst());
    terms.forEach(sum::add);
    return List.of(sum.total());
  }

  private boolean isInexact(Elementwise op) {
    Instruction root = combiner.root();
    return root.op() == op
        && (type.isFloat() || type.isComplex())
        && root.operands().containsAll(combiner.parameters());
  }

  /** Unknown if some order overflows or underflows. */
  private Element product() {
    Format format = Format.of(type);
    var factors = new ArrayList<>(accumulated);
    factors.addAll(terms);
    Complex value = Complex.ONE;
    double large = 1;
    double small = 1;
    double growth = 1;
    for (Element factor : factors) {
      double size = factor.toComplex().abs();
      if (!Double.isFinite(size) || (!factor.isExact() && size <= 2 * factor.error())) {
        return Element.UNKNOWN;
      }
      large *= Math.max(size, 1);
      small *= size == 0 ? 1 : Math.min(size, 1);
      growth *= 1 + 4 * format.epsilon + (size == 0 ? 0 : 2 * factor.error() / size);
      value = value.times(factor.toComplex());
    }
    if (!(large * growth < format.max) || small * format.max < 16) {
      return Element.UNKNOWN;
    }
    return Element.complex(type, value, value.abs() * (growth - 1) + Double.MIN_VALUE);
  }
}
