package dev.jhlo.testing;

import static dev.jhlo.array.PrimitiveType.PRED;
import static dev.jhlo.array.PrimitiveType.S32;
import static dev.jhlo.array.PrimitiveType.S64;
import static dev.jhlo.array.PrimitiveType.U32;

import dev.jhlo.TestAccess;
import dev.jhlo.XlaComputation;
import dev.jhlo.array.Literal;
import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.AfterAll;
import dev.jhlo.internal.ir.AllGather;
import dev.jhlo.internal.ir.AllReduce;
import dev.jhlo.internal.ir.AllToAll;
import dev.jhlo.internal.ir.BatchNormGrad;
import dev.jhlo.internal.ir.BatchNormInference;
import dev.jhlo.internal.ir.BatchNormTraining;
import dev.jhlo.internal.ir.BitcastConvert;
import dev.jhlo.internal.ir.Broadcast;
import dev.jhlo.internal.ir.Call;
import dev.jhlo.internal.ir.Cholesky;
import dev.jhlo.internal.ir.CollectivePermute;
import dev.jhlo.internal.ir.Compare;
import dev.jhlo.internal.ir.Computation;
import dev.jhlo.internal.ir.Concatenate;
import dev.jhlo.internal.ir.Conditional;
import dev.jhlo.internal.ir.Constant;
import dev.jhlo.internal.ir.Convert;
import dev.jhlo.internal.ir.Convolution;
import dev.jhlo.internal.ir.CustomCall;
import dev.jhlo.internal.ir.Dot;
import dev.jhlo.internal.ir.DynamicSlice;
import dev.jhlo.internal.ir.DynamicUpdateSlice;
import dev.jhlo.internal.ir.Elementwise;
import dev.jhlo.internal.ir.Fft;
import dev.jhlo.internal.ir.Gather;
import dev.jhlo.internal.ir.GetDimensionSize;
import dev.jhlo.internal.ir.GetTupleElement;
import dev.jhlo.internal.ir.Infeed;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Iota;
import dev.jhlo.internal.ir.Mapping;
import dev.jhlo.internal.ir.Op;
import dev.jhlo.internal.ir.OptimizationBarrier;
import dev.jhlo.internal.ir.Outfeed;
import dev.jhlo.internal.ir.Pad;
import dev.jhlo.internal.ir.Parameter;
import dev.jhlo.internal.ir.Recv;
import dev.jhlo.internal.ir.RecvDone;
import dev.jhlo.internal.ir.Reduce;
import dev.jhlo.internal.ir.ReducePrecision;
import dev.jhlo.internal.ir.ReduceScatter;
import dev.jhlo.internal.ir.ReduceWindow;
import dev.jhlo.internal.ir.ReplicaId;
import dev.jhlo.internal.ir.Reshape;
import dev.jhlo.internal.ir.Reverse;
import dev.jhlo.internal.ir.Rng;
import dev.jhlo.internal.ir.RngBitGenerator;
import dev.jhlo.internal.ir.Scatter;
import dev.jhlo.internal.ir.SelectAndScatter;
import dev.jhlo.internal.ir.Send;
import dev.jhlo.internal.ir.SendDone;
import dev.jhlo.internal.ir.SetDimensionSize;
import dev.jhlo.internal.ir.Slice;
import dev.jhlo.internal.ir.Sort;
import dev.jhlo.internal.ir.TopK;
import dev.jhlo.internal.ir.Transpose;
import dev.jhlo.internal.ir.TriangularSolve;
import dev.jhlo.internal.ir.Tuple;
import dev.jhlo.internal.ir.While;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;

/**
 * Evaluates a computation straight from the specification, one element at a time. Each element
 * carries the error that the numeric rules allow in it, which {@link Oracle} compares by.
 *
 * <p>It leaves out what is no function of the arguments or has no definition in the specification
 * (random numbers, the host, collectives), and dynamic dimensions, which are tested against the
 * same program at its real sizes.
 */
public final class Reference {
  /** Where outfeeds go. A null stands for whatever an unknown branch or loop may send. */
  static final ScopedValue<List<Value>> SENT = ScopedValue.newInstance();

  private Reference() {}

  private static Value send(Value item, Value token) {
    SENT.orElse(new ArrayList<>()).add(item);
    return token;
  }

  /** The result. An element that may have any value is zero. */
  public static Literal evaluate(XlaComputation computation, Literal... arguments) {
    return call(TestAccess.ir(computation), Arrays.stream(arguments).map(Value::of).toList())
        .toLiteral();
  }

  static Value call(Computation computation, List<Value> arguments) {
    var values = new HashMap<Instruction, Value>();
    for (Instruction instruction : computation.instructions()) {
      var operands = new ArrayList<Value>(instruction.operands().size());
      for (Instruction operand : instruction.operands()) {
        operands.add(values.get(operand));
      }
      values.put(
          instruction,
          instruction.op() instanceof Parameter parameter
              ? arguments.get(parameter.index())
              : apply(instruction.op(), instruction.shape(), operands));
    }
    return values.get(computation.root());
  }

  static List<Element> callOnScalars(Computation computation, List<Element> arguments) {
    Instruction root = computation.root();
    if (root.op() instanceof Elementwise || root.op() instanceof Compare) {
      // Most reducers and comparators are one operation, and this spares them the general path.
      if (root.operands().equals(computation.parameters())) {
        return List.of(
            Scalars.apply(
                root.op(), root.operands().getLast().type(), arguments.toArray(new Element[0])));
      }
    }
    var values = new ArrayList<Value>();
    for (int i = 0; i < arguments.size(); i++) {
      values.add(Value.array(computation.parameterShapes().get(i), List.of(arguments.get(i))));
    }
    Value result = call(computation, values);
    return result.shape().isTuple() ? Reductions.at(result.parts(), 0) : result.elements();
  }

  private static Value apply(Op op, Shape shape, List<Value> operands) {
    Value first = operands.isEmpty() ? null : operands.getFirst();
    Value last = operands.isEmpty() ? null : operands.getLast();
    return switch (op) {
      case Elementwise _, Compare _, Convert _, ReducePrecision _ ->
          elementwise(op, shape, operands);
      case BitcastConvert _ -> Movement.bitcast(shape, first);
      case Mapping map ->
          Value.generate(
              shape,
              index ->
                  callOnScalars(map.function(), Reductions.at(operands, first.offset(index)))
                      .getFirst());
      case Constant constant -> Value.read(shape, constant.data());
      case Iota iota ->
          Value.generate(
              shape,
              index -> Scalars.convert(S64, shape.type(), Element.integer(index[iota.axis()])));
      case Broadcast broadcast ->
          Value.generate(shape, index -> first.get(Indices.pick(index, broadcast.axes())));
      case Reshape _ -> Value.array(shape, first.elements());
      case Transpose transpose -> Movement.transpose(transpose, shape, first);
      case Reverse reverse -> Movement.reverse(reverse, first);
      case Slice slice -> Movement.slice(slice, shape, first);
      case Pad pad -> Movement.pad(pad, shape, first, last);
      case Concatenate concatenate -> Movement.concatenate(concatenate.axis(), shape, operands);
      case DynamicSlice _ ->
          Movement.dynamicSlice(shape, first, operands.subList(1, operands.size()));
      case DynamicUpdateSlice _ ->
          Movement.dynamicUpdateSlice(first, operands.get(1), operands.subList(2, operands.size()));
      case Gather gather -> Movement.gather(gather, shape, first, last);
      case Scatter scatter -> Reductions.scatter(scatter, shape, operands);
      case Reduce reduce -> Reductions.reduce(reduce, shape, operands);
      case ReduceWindow reduce -> Reductions.reduceWindow(reduce, shape, operands);
      case SelectAndScatter select ->
          Reductions.selectAndScatter(select, first, operands.get(1), last);
      case Sort sort -> Sorting.sort(sort, shape, operands);
      case TopK topK -> Sorting.topK(topK, shape, first);
      case Dot dot -> Products.dot(dot, shape, first, last);
      case Convolution convolution -> Products.convolution(convolution, shape, first, last);
      case Fft fft -> Numerics.fft(fft, shape, first);
      case Cholesky cholesky -> Numerics.cholesky(cholesky, first);
      case TriangularSolve solve -> Numerics.triangularSolve(solve.options(), first, last);
      case BatchNormTraining norm -> Numerics.batchNormTraining(norm, first, operands.get(1), last);
      case BatchNormInference norm ->
          Numerics.batchNormInference(norm.epsilon(), norm.featureAxis(), operands);
      case BatchNormGrad norm -> Numerics.batchNormGrad(norm, operands);
      case Tuple _ -> Value.tuple(operands);
      case GetTupleElement element -> first.parts().get(element.index());
      case OptimizationBarrier _ -> first;
      case AfterAll _ -> Value.unknown(shape);
      case GetDimensionSize size ->
          Value.scalar(S32, Element.integer(first.shape().dimension(size.axis())));
      case ReplicaId _ -> Value.scalar(U32, Element.ZERO);
      case Call call -> call(call.callee(), operands);
      case Conditional conditional -> conditional(conditional, shape, operands);
      case While loop -> loop(loop, first);
      case Outfeed _ -> send(first, operands.getLast());
      case Parameter _,
          SetDimensionSize _,
          Rng _,
          RngBitGenerator _,
          CustomCall _,
          Infeed _,
          Send _,
          SendDone _,
          Recv _,
          RecvDone _,
          AllGather _,
          AllReduce _,
          AllToAll _,
          CollectivePermute _,
          ReduceScatter _,
          Op.Internal _ ->
          throw new UnsupportedOperationException("the reference has no " + op.opcode());
    };
  }

  private static Value elementwise(Op op, Shape shape, List<Value> operands) {
    PrimitiveType type = operands.getLast().type();
    var elements = new ArrayList<Element>((int) shape.elementCount());
    var arguments = new Element[operands.size()];
    for (int offset = 0; offset < shape.elementCount(); offset++) {
      for (int i = 0; i < arguments.length; i++) {
        arguments[i] = operands.get(i).elements().get(offset);
      }
      elements.add(Scalars.apply(op, type, arguments));
    }
    return Value.array(shape, elements);
  }

  private static Value conditional(Conditional op, Shape shape, List<Value> operands) {
    Value selector = operands.getFirst();
    if (selector.hasUnknown()) {
      return send(null, Value.unknown(shape));
    }
    long index = selector.type() == PRED ? 1 - selector.indexAt() : selector.indexAt();
    int count = op.branches().size();
    int branch = index < 0 || index >= count ? count - 1 : (int) index;
    return call(op.branches().get(branch), List.of(operands.get(branch + 1)));
  }

  private static Value loop(While op, Value initial) {
    Value state = initial;
    while (true) {
      Element goOn = call(op.condition(), List.of(state)).get();
      if (!goOn.isTrue()) {
        return goOn.isUnknown() ? send(null, Value.unknown(state.shape())) : state;
      }
      state = call(op.body(), List.of(state));
    }
  }
}
