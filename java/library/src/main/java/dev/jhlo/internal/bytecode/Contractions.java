package dev.jhlo.internal.bytecode;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.bytecode.Representation.Unrolled;
import dev.jhlo.internal.bytecode.jvm.Code;
import dev.jhlo.internal.bytecode.jvm.ScalarStep;
import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.Combiners;
import dev.jhlo.internal.ir.Computation;
import dev.jhlo.internal.ir.Dot;
import dev.jhlo.internal.ir.Elementwise;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Reduce;
import dev.jhlo.op.DotDimensions;
import java.util.ArrayList;
import java.util.List;

/** Dot and Reduce, unrolled. Sums of F16 and BF16 are kept in F32. */
final class Contractions {
  private final Scalarizer scalarizer;
  private final Regions regions;
  private final Conversions conversions;
  private final Arithmetic arithmetic;

  Contractions(
      Scalarizer scalarizer, Regions regions, Conversions conversions, Arithmetic arithmetic) {
    this.scalarizer = scalarizer;
    this.regions = regions;
    this.conversions = conversions;
    this.arithmetic = arithmetic;
  }

  Representation dot(Instruction instruction, Dot dot, List<Representation> operands) {
    Shape lhs = instruction.operand(0).shape();
    Shape rhs = instruction.operand(1).shape();
    DotDimensions axes = dot.dimensions();
    PrimitiveType type = Conversions.isHalf(dot.type()) ? PrimitiveType.F32 : dot.type();
    ScalarStep[] left = converted(operands.get(0), lhs.type(), type);
    ScalarStep[] right = converted(operands.get(1), rhs.type(), type);
    long[] leftBatches = Indices.along(lhs, axes.lhsBatch());
    long[] rightBatches = Indices.along(rhs, axes.rhsBatch());
    long[] leftTerms = Indices.along(lhs, axes.lhsContracting());
    long[] rightTerms = Indices.along(rhs, axes.rhsContracting());
    long[] rows = Indices.along(lhs, dot.lhsFree(lhs));
    long[] columns = Indices.along(rhs, dot.rhsFree(rhs));
    ScalarStep[] results = Indices.room(instruction.shape().elementCount());
    ScalarStep zero = Code.literal(type, 0);
    int next = 0;
    for (int batch = 0; batch < leftBatches.length; batch++) {
      for (long row : rows) {
        for (long column : columns) {
          ScalarStep sum = zero;
          for (int k = 0; k < leftTerms.length; k++) {
            ScalarStep a = left[(int) (leftBatches[batch] + row + leftTerms[k])];
            ScalarStep b = right[(int) (rightBatches[batch] + column + rightTerms[k])];
            sum = arithmetic.multiplyAdd(type, a, b, sum);
          }
          results[next++] = conversions.convert(sum, type, dot.type());
        }
      }
    }
    return new Unrolled(results);
  }

  private ScalarStep[] converted(Representation array, PrimitiveType from, PrimitiveType to) {
    ScalarStep[] elements = regions.elements(array).clone();
    for (int i = 0; i < elements.length; i++) {
      elements[i] = conversions.convert(elements[i], from, to);
    }
    return elements;
  }

  /** Combines in row-major order, from the initial values on. */
  Representation reduce(Instruction instruction, Reduce reduce, List<Representation> operands) {
    int count = operands.size() / 2;
    Shape shape = instruction.operand(0).shape();
    List<Integer> kept = Axes.others(shape.rank(), reduce.axes());
    long[] starts = Indices.along(shape, kept);
    long[] terms = Indices.along(shape, Axes.others(shape.rank(), kept));
    Elementwise known =
        Conversions.isHalf(shape.type()) ? Combiners.recognize(reduce.reducer()) : null;
    Computation reducer = known == null ? reduce.reducer() : Combiners.of(known, PrimitiveType.F32);
    // The arrays and then the initial values, in the reducer's types.
    var inputs = new ScalarStep[2 * count][];
    for (int k = 0; k < inputs.length; k++) {
      inputs[k] =
          converted(
              operands.get(k), instruction.operand(k).type(), reducer.parameters().get(k).type());
    }
    var results = new ScalarStep[count][starts.length];
    for (int i = 0; i < starts.length; i++) {
      var arguments = new ScalarStep[2 * count];
      for (int k = 0; k < count; k++) {
        arguments[k] = inputs[count + k][0];
      }
      for (long term : terms) {
        for (int k = 0; k < count; k++) {
          arguments[count + k] = inputs[k][(int) (starts[i] + term)];
        }
        System.arraycopy(scalarizer.onScalars(reducer, arguments), 0, arguments, 0, count);
      }
      for (int k = 0; k < count; k++) {
        results[k][i] =
            conversions.convert(
                arguments[k], reducer.parameters().get(k).type(), instruction.operand(k).type());
      }
    }
    var arrays = new ArrayList<Representation>();
    for (ScalarStep[] elements : results) {
      arrays.add(new Unrolled(elements));
    }
    return Representation.assemble(instruction.shape(), arrays.iterator());
  }
}
