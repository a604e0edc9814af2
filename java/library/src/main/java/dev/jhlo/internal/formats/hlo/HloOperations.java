package dev.jhlo.internal.formats.hlo;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.internal.formats.chlo.Chlo;
import dev.jhlo.internal.formats.chlo.RaggedDot;
import dev.jhlo.internal.formats.common.Body;
import dev.jhlo.internal.formats.common.Decompositions;
import dev.jhlo.internal.formats.common.ScanLoop;
import dev.jhlo.internal.ir.AfterAll;
import dev.jhlo.internal.ir.AllReduce;
import dev.jhlo.internal.ir.AllToAll;
import dev.jhlo.internal.ir.BatchNormGrad;
import dev.jhlo.internal.ir.BatchNormInference;
import dev.jhlo.internal.ir.BatchNormTraining;
import dev.jhlo.internal.ir.BitcastConvert;
import dev.jhlo.internal.ir.Broadcast;
import dev.jhlo.internal.ir.Call;
import dev.jhlo.internal.ir.Cholesky;
import dev.jhlo.internal.ir.Compare;
import dev.jhlo.internal.ir.Concatenate;
import dev.jhlo.internal.ir.Conditional;
import dev.jhlo.internal.ir.Convert;
import dev.jhlo.internal.ir.Convolution;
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
import dev.jhlo.internal.ir.Recv;
import dev.jhlo.internal.ir.RecvDone;
import dev.jhlo.internal.ir.Reduce;
import dev.jhlo.internal.ir.ReducePrecision;
import dev.jhlo.internal.ir.ReduceWindow;
import dev.jhlo.internal.ir.ReplicaGroups;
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
import dev.jhlo.internal.ir.Sort;
import dev.jhlo.internal.ir.TopK;
import dev.jhlo.internal.ir.Transpose;
import dev.jhlo.internal.ir.TriangularSolve;
import dev.jhlo.internal.ir.Tuple;
import dev.jhlo.internal.ir.While;
import dev.jhlo.op.DotDimensions;
import dev.jhlo.op.FftType;
import dev.jhlo.op.GatherDimensions;
import dev.jhlo.op.RandomAlgorithm;
import dev.jhlo.op.ScatterDimensions;
import dev.jhlo.op.TriangularSolveOptions;
import dev.jhlo.op.WindowDimension;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What each opcode of HLO text is in the IR. */
final class HloOperations {
  private static final Map<String, Elementwise> ELEMENTWISE = new HashMap<>();

  static {
    for (Elementwise op : Elementwise.values()) {
      ELEMENTWISE.put(op.opcode(), op);
    }
  }

  private HloOperations() {}

  static Instruction read(Statement statement, Body body) {
    List<Instruction> operands = statement.operands();
    Attributes attributes = statement.attributes();
    Elementwise elementwise = ELEMENTWISE.get(statement.opcode());
    if (elementwise != null) {
      return Body.elementwise(elementwise, operands);
    }
    return switch (statement.opcode()) {
      case "copy", "domain" -> statement.onlyOperand();
      case "atan" -> Chlo.ATAN.apply(operands);
      case "compare" ->
          Decompositions.compare(
              attributes.choice("direction", "", Compare.Direction.values()),
              attributes.has("type")
                  ? attributes.choice("type", "", Decompositions.Comparison.values())
                  : Decompositions.Comparison.NOTYPE,
              operands);
      case "dynamic-reshape" -> {
        statement.requireOperands(1 + statement.shape().rank());
        yield Decompositions.dynamicReshape(
            operands.getFirst(), operands.subList(1, operands.size()), statement.shape());
      }
      case "ragged-dot" -> {
        statement.requireOperands(3);
        yield new RaggedDot(
                dotDimensions(attributes),
                attributes.axis("lhs_ragged_dims"),
                attributes.axesIfAny("rhs_group_dims"),
                statement.type())
            .apply(operands.get(0), operands.get(1), operands.get(2));
      }
      case "scan" -> scan(statement, body);
      case "stochastic-convert" ->
          Decompositions.stochasticConvert(operands, statement.shape().type());
      case "mulhi" -> Chlo.MULHI.apply(operands);
      case "add-dependency" -> {
        statement.requireOperands(2);
        yield operands.getFirst();
      }
      case "partition-id" -> {
        statement.requireOperands(0);
        yield Emit.scalar(PrimitiveType.U32, 0);
      }
      case "rng-get-and-update-state" -> {
        // What XLA compiles rng to: a generator's state, which is another on each run.
        attributes.integer("delta");
        yield body.add(
            new Rng(Rng.Distribution.UNIFORM, statement.shape()),
            Emit.scalar(PrimitiveType.U64, 0),
            Emit.scalar(PrimitiveType.U64, -1));
      }
      case "all-gather" ->
          Emit.oneOrTuple(
              body.allGather(
                  replicas(attributes), attributes.axis(), operands, statement.results()));
      case "reduce-scatter" ->
          Emit.oneOrTuple(
              body.reduceScatter(
                  replicas(attributes),
                  attributes.axis(),
                  statement.computation("to_apply"),
                  operands,
                  statement.results()));
      case "all-to-all" ->
          attributes.has("dimensions")
              ? body.add(allToAll(replicas(attributes), attributes.axis()), operands)
              : Emit.tuple(body.exchange(replicas(attributes), operands));
      default -> body.add(op(statement, attributes), operands);
    };
  }

  /** The operations that are one instruction on the operands as they are written. */
  private static Op op(Statement statement, Attributes attributes) {
    return switch (statement.opcode()) {
      case "after-all" -> new AfterAll();
      case "all-reduce" -> new AllReduce(replicas(attributes), statement.computation("to_apply"));
      case "batch-norm-grad" ->
          new BatchNormGrad(attributes.real("epsilon"), attributes.smallInteger("feature_index"));
      case "batch-norm-inference" ->
          new BatchNormInference(
              attributes.real("epsilon"), attributes.smallInteger("feature_index"));
      case "batch-norm-training" ->
          new BatchNormTraining(
              attributes.real("epsilon"), attributes.smallInteger("feature_index"));
      case "bitcast-convert" -> new BitcastConvert(statement.shape().type());
      case "broadcast" -> new Broadcast(statement.sizes(), attributes.axesIfAny("dimensions"));
      case "call" -> new Call(statement.computation("to_apply"));
      case "cholesky" -> new Cholesky(attributes.flag("lower", false));
      case "collective-permute" -> collectivePermute(attributes);

      case "concatenate" -> new Concatenate(attributes.axis());
      case "conditional" -> conditional(statement);
      case "convert" -> new Convert(statement.shape().type());
      case "convolution" ->
          new Convolution(
              window(attributes),
              AttributeSyntax.labels(attributes.take("dim_labels")),
              attributes.integer("feature_group_count", 1),
              attributes.integer("batch_group_count", 1),
              statement.type());
      case "dot" -> new Dot(dotDimensions(attributes), statement.type());
      case "dynamic-slice" -> new DynamicSlice(attributes.sizes("dynamic_slice_sizes"));
      case "dynamic-update-slice" -> new DynamicUpdateSlice();
      case "fft" ->
          new Fft(
              attributes.choice("fft_type", "", FftType.values()), attributes.sizes("fft_length"));
      case "fusion" -> new Call(statement.computation("calls"));
      case "gather" -> gather(attributes);
      case "get-dimension-size" -> new GetDimensionSize(attributes.axis());
      case "get-tuple-element" -> new GetTupleElement(attributes.smallInteger("index"));
      case "infeed" -> new Infeed(statement.element(0));
      case "iota" -> new Iota(statement.shape(), attributes.smallInteger("iota_dimension"));
      case "map" -> {
        attributes.axesIfAny("dimensions"); // They can only be all of them, in order.
        yield new Mapping(statement.computation("to_apply"));
      }
      case "opt-barrier" -> new OptimizationBarrier();
      case "outfeed" -> new Outfeed();
      case "pad" ->
          new Pad(
              attributes.has("padding")
                  ? AttributeSyntax.padding(attributes.take("padding"))
                  : List.of());
      case "recv" -> new Recv(statement.element(0), channel(attributes), isHost(attributes));
      case "recv-done" -> new RecvDone(channel(attributes), isHost(attributes));
      case "reduce" -> new Reduce(attributes.axes("dimensions"), statement.computation("to_apply"));
      case "reduce-precision" ->
          new ReducePrecision(
              attributes.smallInteger("exponent_bits"), attributes.smallInteger("mantissa_bits"));
      case "reduce-window" ->
          new ReduceWindow(window(attributes), statement.computation("to_apply"));
      case "replica-id" -> new ReplicaId();
      case "reshape" -> new Reshape(statement.sizes());
      case "reverse" -> new Reverse(attributes.axes("dimensions"));
      case "rng" ->
          new Rng(
              attributes.choice("distribution", "rng_", Rng.Distribution.values()),
              statement.shape());
      case "rng-bit-generator" ->
          new RngBitGenerator(
              attributes.choice("algorithm", "rng_", RandomAlgorithm.values()),
              statement.element(1));
      case "scatter" ->
          new Scatter(scatterDimensions(attributes), statement.computation("to_apply"));
      case "select-and-scatter" ->
          new SelectAndScatter(
              window(attributes),
              statement.computation("select"),
              statement.computation("scatter"));
      case "send" -> new Send(channel(attributes), isHost(attributes));
      case "send-done" -> new SendDone(channel(attributes), isHost(attributes));
      case "set-dimension-size" -> new SetDimensionSize(attributes.axis());
      case "slice" -> AttributeSyntax.slice(attributes.take("slice"));
      case "sort" ->
          new Sort(
              attributes.axis(),
              attributes.flag("is_stable", false),
              statement.computation("to_apply"));
      case "topk" -> new TopK(attributes.integer("k"), attributes.flag("largest", true));
      case "transpose" -> new Transpose(attributes.axes("dimensions"));
      case "triangular-solve" -> triangularSolve(attributes);
      case "tuple" -> new Tuple();
      case "while" -> new While(statement.computation("condition"), statement.computation("body"));
      default -> throw new IllegalArgumentException("unknown operation " + statement.opcode());
    };
  }

  private static Instruction scan(Statement statement, Body body) {
    Attributes attributes = statement.attributes();
    int inputs = statement.operands().size() - attributes.smallInteger("num_carries");
    List<Instruction> results =
        new ScanLoop(
                statement.computation("to_apply"),
                attributes.axis(),
                attributes.flag("is_reverse", false),
                statement.results())
            .addTo(body, statement.operands(), inputs, List.of());
    return statement.shape().isTuple() ? Emit.tuple(results) : results.getFirst();
  }

  private static Op conditional(Statement statement) {
    return new Conditional(
        statement.attributes().has("true_computation")
            ? List.of(
                statement.computation("true_computation"),
                statement.computation("false_computation"))
            : statement.computationList("branch_computations"));
  }

  private static DotDimensions dotDimensions(Attributes attributes) {
    return new DotDimensions(
        attributes.axesIfAny("lhs_contracting_dims"),
        attributes.axesIfAny("rhs_contracting_dims"),
        attributes.axesIfAny("lhs_batch_dims"),
        attributes.axesIfAny("rhs_batch_dims"));
  }

  private static List<WindowDimension> window(Attributes attributes) {
    return attributes.has("window") ? AttributeSyntax.window(attributes.take("window")) : List.of();
  }

  private static Op gather(Attributes attributes) {
    return new Gather(
        new GatherDimensions(
            attributes.axes("offset_dims"),
            attributes.axes("collapsed_slice_dims"),
            attributes.axes("start_index_map"),
            attributes.smallInteger("index_vector_dim"),
            attributes.axesIfAny("operand_batching_dims"),
            attributes.axesIfAny("start_indices_batching_dims")),
        attributes.sizes("slice_sizes"));
  }

  private static ScatterDimensions scatterDimensions(Attributes attributes) {
    return new ScatterDimensions(
        attributes.axes("update_window_dims"),
        attributes.axes("inserted_window_dims"),
        attributes.axes("scatter_dims_to_operand_dims"),
        attributes.smallInteger("index_vector_dim"),
        attributes.axesIfAny("input_batching_dims"),
        attributes.axesIfAny("scatter_indices_batching_dims"));
  }

  private static Op triangularSolve(Attributes attributes) {
    return new TriangularSolve(
        new TriangularSolveOptions(
            attributes.flag("left_side", false),
            attributes.flag("lower", false),
            attributes.flag("unit_diagonal", false),
            attributes.has("transpose_a")
                ? attributes.choice("transpose_a", "", TriangularSolveOptions.Transpose.values())
                : TriangularSolveOptions.Transpose.NO_TRANSPOSE));
  }

  private static Op allToAll(ReplicaGroups replicas, int axis) {
    return new AllToAll(
        replicas, axis, replicas.groups().isEmpty() ? 0 : replicas.groups().getFirst().size());
  }

  private static Op collectivePermute(Attributes attributes) {
    List<List<Integer>> pairs = AttributeSyntax.lists(attributes.take("source_target_pairs"));
    return Body.collectivePermute(pairs, channel(attributes));
  }

  private static ReplicaGroups replicas(Attributes attributes) {
    return new ReplicaGroups(
        attributes.has("replica_groups")
            ? AttributeSyntax.replicaGroups(attributes.take("replica_groups"))
            : List.of(),
        channel(attributes));
  }

  private static long channel(Attributes attributes) {
    return attributes.integer("channel_id", 0);
  }

  private static boolean isHost(Attributes attributes) {
    return attributes.flag("is_host_transfer", false);
  }
}
