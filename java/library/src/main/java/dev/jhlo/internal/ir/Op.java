package dev.jhlo.internal.ir;

import dev.jhlo.array.Shape;
import java.util.List;

/**
 * An operation with its attributes. Equal operations on the same operands give the same value,
 * unless they have side effects.
 */
public sealed interface Op
    permits AfterAll,
        AllGather,
        AllReduce,
        AllToAll,
        BatchNormGrad,
        BatchNormInference,
        BatchNormTraining,
        BitcastConvert,
        Broadcast,
        Call,
        Cholesky,
        CollectivePermute,
        Compare,
        Concatenate,
        Conditional,
        Constant,
        Convert,
        Convolution,
        CustomCall,
        Dot,
        DynamicSlice,
        DynamicUpdateSlice,
        Elementwise,
        Fft,
        Gather,
        GetDimensionSize,
        GetTupleElement,
        Infeed,
        Iota,
        Mapping,
        Op.Internal,
        OptimizationBarrier,
        Outfeed,
        Pad,
        Parameter,
        Recv,
        RecvDone,
        Reduce,
        ReducePrecision,
        ReduceScatter,
        ReduceWindow,
        ReplicaId,
        Reshape,
        Reverse,
        Rng,
        RngBitGenerator,
        Scatter,
        SelectAndScatter,
        Send,
        SendDone,
        SetDimensionSize,
        Slice,
        Sort,
        TopK,
        Transpose,
        TriangularSolve,
        Tuple,
        While {

  /** The name in HLO text and in messages. */
  String opcode();

  /**
   * The shape rule.
   *
   * @throws IllegalArgumentException if the operands do not suit the operation
   */
  Shape infer(Operands operands);

  /** The computations that the operation calls. */
  default List<Computation> computations() {
    return List.of();
  }

  /** The same operation calling other computations, listed as {@link #computations} lists them. */
  default Op withComputations(List<Computation> computations) {
    return this;
  }

  /**
   * Whether running it matters beyond its value. Such an instruction is never dropped, merged,
   * folded, or moved past another. What its computations do is added by {@link Instruction}.
   */
  default boolean hasSideEffect() {
    return false;
  }

  /** An operation that only the compiler makes, and that has no text form. */
  non-sealed interface Internal extends Op {
    /**
     * Whether the compiler may run it ahead of time on constant operands. It may not if the result
     * depends on the run, or if it runs a user's code or may take unbounded time.
     */
    default boolean isFoldable() {
      return !hasSideEffect();
    }
  }
}
