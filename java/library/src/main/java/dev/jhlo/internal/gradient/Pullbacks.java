package dev.jhlo.internal.gradient;

import dev.jhlo.internal.ir.AfterAll;
import dev.jhlo.internal.ir.AllGather;
import dev.jhlo.internal.ir.AllReduce;
import dev.jhlo.internal.ir.AllToAll;
import dev.jhlo.internal.ir.Axes;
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
import dev.jhlo.internal.ir.Emit;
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
import dev.jhlo.internal.ir.Tuples;
import dev.jhlo.internal.ir.While;
import dev.jhlo.internal.passes.BatchNormExpansion;
import dev.jhlo.internal.rewrite.Term;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The pullback of each operation. */
final class Pullbacks {
  private Pullbacks() {}

  /** There is a cotangent for each leaf of the result, which is null for zeros; not all are. */
  static void apply(Backward back, Instruction y, List<@Nullable Instruction> given) {
    if (y.shape().isDynamic() || y.operands().stream().anyMatch(x -> x.shape().isDynamic())) {
      throw refusal(y, "with a dynamic dimension");
    }
    if (y.shape().isArray() && back.maySkip() && Formulas.pull(back, y)) {
      return;
    }
    Instruction g = given.stream().filter(Objects::nonNull).findFirst().orElseThrow();
    Instruction x = y.operand(0);
    switch (y.op()) {
      case Elementwise op -> ElementwisePullbacks.pull(back, y, op);
      case Convert _ -> ElementwisePullbacks.linear(back, y, t -> t.convert(x.type()));
      case ReducePrecision op ->
          ElementwisePullbacks.linear(back, y, t -> new Term(Instruction.of(op, t.value())));
      case BitcastConvert _ -> {
        if (x.type() != y.type()) {
          throw refusal(y, "from " + x.type());
        }
        back.add(x, () -> g);
      }
      case Mapping(Computation function) -> {
        requirePure(y);
        back.through(ReductionPullbacks.lanes(function, y.operands()), given);
      }
      case Broadcast op -> back.add(x, () -> MovementPullbacks.broadcast(op, g));
      case Reshape _ -> back.add(x, () -> Emit.reshape(g, x.shape().dimensions()));
      case Transpose(var order) -> back.add(x, () -> Emit.transpose(g, Axes.inverse(order)));
      case Reverse op -> back.add(x, () -> Instruction.of(op, g));
      case Slice op -> MovementPullbacks.slice(back, x, op, g);
      case Concatenate(int axis) -> MovementPullbacks.concatenate(back, y, axis, g);
      case Pad op -> MovementPullbacks.pad(back, y, op, g);
      case DynamicSlice _ -> MovementPullbacks.dynamicSlice(back, y, g);
      case DynamicUpdateSlice _ -> MovementPullbacks.dynamicUpdateSlice(back, y, g);
      case Fft op -> back.add(x, () -> MovementPullbacks.fft(op, g));
      case OptimizationBarrier _ -> back.through(Tuples.leaves(x), given);
      case Dot op -> ProductPullbacks.dot(back, y, op, g);
      case Convolution op -> ProductPullbacks.convolution(back, y, op, g);
      case Gather op -> IndexingPullbacks.gather(back, y, op, g);
      case Scatter op -> IndexingPullbacks.scatter(back, y, op, given);
      case Sort op -> IndexingPullbacks.sort(back, y, op, given);
      case TopK _ -> back.through(Along.take(x, x.shape().rank() - 1, Emit.element(y, 1)), g);
      case Reduce op -> ReductionPullbacks.reduce(back, y, op, given);
      case ReduceWindow op -> WindowPullbacks.reduceWindow(back, y, op, given);
      case SelectAndScatter op -> WindowPullbacks.selectAndScatter(back, y, op, g);
      case BatchNormTraining _, BatchNormInference _, BatchNormGrad _ ->
          back.through(Tuples.leaves(BatchNormExpansion.expand(y)), given);
      case Cholesky(boolean lower) -> back.add(x, () -> Factors.cholesky(y, lower, g));
      case TriangularSolve(var options) -> LapackPullbacks.solve(back, y, options, g);
      case CustomCall op -> LapackPullbacks.pull(back, y, op, given);
      case AllReduce op -> CollectivePullbacks.allReduce(back, y, op, given);
      case AllGather op -> CollectivePullbacks.allGather(back, x, op, g);
      case ReduceScatter op -> CollectivePullbacks.reduceScatter(back, y, op, g);
      case AllToAll op -> back.add(x, () -> CollectivePullbacks.emit(back, op, g));
      case CollectivePermute op -> CollectivePullbacks.permute(back, x, op, g);
      case Call op -> CallPullbacks.call(back, y, op, given);
      case Conditional op -> CallPullbacks.conditional(back, y, op, given);
      case While op -> new LoopPullback(back, y, op, given).pull();
      case Rng _, Send _, SendDone _, RecvDone _, SetDimensionSize _, Op.Internal _ ->
          throw refusal(y, "");
      case Tuple _,
          GetTupleElement _,
          Parameter _,
          Constant _,
          Iota _,
          Compare _,
          GetDimensionSize _,
          ReplicaId _,
          RngBitGenerator _,
          AfterAll _,
          Infeed _,
          Outfeed _,
          Recv _ ->
          throw new IllegalStateException("no result of " + y + " varies with an operand");
    }
  }

  /** For a pullback that runs the instruction's computations again. */
  static void requirePure(Instruction y) {
    if (y.hasSideEffect()) {
      throw refusal(y, "whose function has a side effect");
    }
  }

  static IllegalArgumentException refusal(Instruction y, String detail) {
    String name =
        y.op() instanceof CustomCall call ? "the custom call " + call.target() : y.op().opcode();
    return new IllegalArgumentException(
        "gradient: there is no derivative of %s%s, which gives %s; give it a custom gradient, or stop the gradient before it"
            .formatted(name, detail.isEmpty() ? "" : " " + detail, y.shape()));
  }
}
