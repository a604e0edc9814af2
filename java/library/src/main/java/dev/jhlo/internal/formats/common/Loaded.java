package dev.jhlo.internal.formats.common;

import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.Computation;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * A computation, with what its file says about calling it.
 *
 * @param resultNames one for each element of a tuple, or else one; none if the file has none
 * @param devices on how many replicas one run takes place, each with the whole arguments
 * @param donated the parameters that the export's own {@code donate_argnums} lists
 */
public record Loaded(
    Computation computation, List<String> resultNames, int devices, List<Integer> donated)
    implements Template {
  public Loaded(Computation computation) {
    this(computation, List.of(), 1, List.of());
  }

  /** The names that the file has, or else those that JAX gives to a tuple's elements. */
  public List<String> namesOfResults() {
    Shape result = computation.resultShape();
    int count = result.isTuple() ? result.elements().size() : 1;
    if (Set.copyOf(resultNames).size() == count) {
      return resultNames;
    }
    var names = new ArrayList<String>();
    while (names.size() < count) {
      names.add(result.isTuple() ? "result[" + names.size() + "]" : "result");
    }
    return names;
  }

  @Override
  public List<String> parameterNames() {
    return computation.parameterNames();
  }

  @Override
  public List<Shape> parameterShapes() {
    return computation.parameterShapes();
  }

  @Override
  public boolean isSymbolic() {
    return false;
  }

  @Override
  public Loaded at(List<Shape> shapes) {
    return this;
  }
}
