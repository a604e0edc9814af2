package dev.jhlo.internal.formats.mlir;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.internal.formats.chlo.Chlo;
import dev.jhlo.internal.formats.common.Body;
import dev.jhlo.internal.formats.common.Decompositions;
import dev.jhlo.internal.formats.common.Einsum;
import dev.jhlo.internal.formats.common.Refusals;
import dev.jhlo.internal.ir.AfterAll;
import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.BatchNormGrad;
import dev.jhlo.internal.ir.BatchNormInference;
import dev.jhlo.internal.ir.BatchNormTraining;
import dev.jhlo.internal.ir.BitcastConvert;
import dev.jhlo.internal.ir.Broadcast;
import dev.jhlo.internal.ir.Cholesky;
import dev.jhlo.internal.ir.Compare;
import dev.jhlo.internal.ir.Concatenate;
import dev.jhlo.internal.ir.Convert;
import dev.jhlo.internal.ir.Dot;
import dev.jhlo.internal.ir.DynamicSlice;
import dev.jhlo.internal.ir.DynamicUpdateSlice;
import dev.jhlo.internal.ir.Elementwise;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Fft;
import dev.jhlo.internal.ir.Gather;
import dev.jhlo.internal.ir.GetDimensionSize;
import dev.jhlo.internal.ir.GetTupleElement;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Iota;
import dev.jhlo.internal.ir.Op;
import dev.jhlo.internal.ir.OptimizationBarrier;
import dev.jhlo.internal.ir.Pad;
import dev.jhlo.internal.ir.ReducePrecision;
import dev.jhlo.internal.ir.ReplicaId;
import dev.jhlo.internal.ir.Reshape;
import dev.jhlo.internal.ir.Reverse;
import dev.jhlo.internal.ir.Rng;
import dev.jhlo.internal.ir.RngBitGenerator;
import dev.jhlo.internal.ir.SetDimensionSize;
import dev.jhlo.internal.ir.Slice;
import dev.jhlo.internal.ir.TopK;
import dev.jhlo.internal.ir.Transpose;
import dev.jhlo.internal.ir.TriangularSolve;
import dev.jhlo.internal.ir.Tuple;
import dev.jhlo.internal.memory.Limits;
import dev.jhlo.op.DotDimensions;
import dev.jhlo.op.FftType;
import dev.jhlo.op.RandomAlgorithm;
import dev.jhlo.op.TriangularSolveOptions;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What each operation of StableHLO, and of the dialects beside it, is in the IR. */
final class MlirOperations {
  private static final Map<String, Elementwise> ELEMENTWISE = new HashMap<>();

  static {
    for (Elementwise op : Elementwise.values()) {
      ELEMENTWISE.put(op.opcode().replace('-', '_'), op);
    }
  }

  private final Operation operation;
  private final Fields fields;
  private final List<Instruction> operands;
  private final RegionScope scope;

  private MlirOperations(Operation operation, List<Instruction> operands, RegionScope scope) {
    this.operation = operation;
    this.fields = operation.fields();
    this.operands = operands;
    this.scope = scope;
  }

  /** Gives one instruction for each of the operation's results. */
  static List<Instruction> translate(
      Operation operation, List<Instruction> operands, RegionScope scope) {
    int dot = operation.name.indexOf('.');
    String kind = operation.name.substring(dot + 1);
    var translator = new MlirOperations(operation, operands, scope);
    return switch (operation.name.substring(0, dot + 1)) {
      case "stablehlo.", "mhlo." -> translator.stableHlo(kind);
      case "chlo." -> ChloOperations.translate(kind, operation, operands, scope);
      case "sdy." -> translator.shardy(kind);
      case "check." -> translator.check();
      default ->
          switch (operation.name) {
            case "func.call" -> scope.call(operation.fields().word("callee"), operands);
            case "builtin.unrealized_conversion_cast" -> operands;
            case "arith.constant" -> translator.stableHlo(kind);
            default -> throw unknown(operation);
          };
    };
  }

  static @Nullable Elementwise elementwise(String kind) {
    return ELEMENTWISE.get(kind);
  }

  static IllegalArgumentException unknown(Operation operation) {
    return operation.isReturn()
        ? operation.refusal("must be the last operation of its region")
        : new IllegalArgumentException("unknown operation " + operation.name);
  }

  static Instruction compare(Fields fields, List<Instruction> operands) {
    return Decompositions.compare(
        fields.choice("comparison_direction", Compare.Direction.values()),
        fields.has("compare_type")
            ? fields.choice("compare_type", Decompositions.Comparison.values())
            : Decompositions.Comparison.NOTYPE,
        operands);
  }

  /** Shardy's operations. Its hints change nothing, since every replica holds whole arrays. */
  private List<Instruction> shardy(String kind) {
    return switch (kind) {
      case "sharding_constraint",
          "reshard",
          "propagation_barrier",
          "data_flow_edge",
          "func_data_flow_edge" ->
          operands;
      case "sharding_group" -> List.of();
      case "constant" -> stableHlo(kind);

      case "manual_computation" -> Mesh.manual(operation, operands, scope);
      case "named_computation" -> scope.run(operation.region(0, 1), operands);
      default -> throw unknown(operation);
    };
  }

  private List<Instruction> check() {
    scope.expect(
        Expectation.of(operation.name, operation),
        operation.name.endsWith("_const")
            ? List.of(only(), fields.dense("value").instruction())
            : operands);
    return List.of();
  }

  /** The operations that can have any number of results. */
  private List<Instruction> stableHlo(String kind) {
    return switch (kind) {
      case "all_gather",
          "all_reduce",
          "all_to_all",
          "collective_broadcast",
          "collective_permute",
          "collective_reduce",
          "cross-replica-sum",
          "infeed",
          "outfeed",
          "recv",
          "reduce_scatter",
          "send" ->
          new Transfers(operation, operands, scope).translate(kind);
      case "async_start", "fusion" -> {
        Region region = operation.region(0, 1);
        yield scope.run(region, region.arguments.isEmpty() ? List.of() : operands);
      }
      case "topk" ->
          several(new TopK(fields.integer("k"), !fields.has("largest") || fields.flag("largest")));
      case "batch_norm_grad" -> several(new BatchNormGrad(epsilon(), fields.axis("feature_index")));
      case "batch_norm_training" ->
          several(new BatchNormTraining(epsilon(), fields.axis("feature_index")));
      case "case", "if" -> ControlFlow.branch(operation, only(), scope);
      case "composite" -> composite();
      case "custom_call" -> MlirCustomCalls.translate(operation, operands, scope);
      case "optimization_barrier" ->
          RegionScope.unpack(
              Instruction.of(new OptimizationBarrier(), Emit.oneOrTuple(operands)),
              operands.size());
      case "reduce" -> new Reductions(operation, scope).reduce(operands, false);
      case "reduce_window" -> new Reductions(operation, scope).reduce(operands, true);
      case "rng_bit_generator" ->
          several(
              new RngBitGenerator(
                  fields.choice("rng_algorithm", RandomAlgorithm.values()), operation.type(1)));
      case "scatter" -> new Reductions(operation, scope).scatter(operands);
      case "sort" -> new Reductions(operation, scope).sort(operands);
      case "while" -> ControlFlow.loop(operation, operands, scope);
      default -> List.of(single(kind));
    };
  }

  /** A composite runs its decomposition, unless XLA has an operation of its own by that name. */
  private List<Instruction> composite() {
    String name = fields.word("name");
    if (name.startsWith("chlo.")
        && ChloOperations.IN_XLA.contains(name.substring("chlo.".length()))) {
      return ChloOperations.translate(name.substring("chlo.".length()), operation, operands, scope);
    }
    if (name.equals("chlo.top_k")) {
      return several(new TopK(fields.fields("composite_attributes").integer("k"), true));
    }
    return scope.call(fields.word("decomposition"), operands);
  }

  /** The operations with one result that are not simply one instruction on their operands. */
  private Instruction single(String kind) {
    Elementwise elementwise = ELEMENTWISE.get(kind);
    if (elementwise != null) {
      return Body.elementwise(elementwise, operands);
    }
    return switch (kind) {
      case "broadcast" -> {
        List<Long> added = fields.sizes("broadcast_sizes");
        List<Long> sizes = Axes.concat(added, Axes.list(only().shape().dimensions()));
        yield Instruction.of(
            new Broadcast(sizes, Axes.range(added.size(), sizes.size())), operands);
      }
      case "broadcast_in_dim" ->
          Emit.broadcast(
              only(), operation.type(0).dimensions(), fields.axes("broadcast_dimensions"));
      case "compare" -> compare(fields, operands);
      case "constant" -> fields.dense("value").instruction();
      case "add_dependency", "async_done", "copy", "domain" -> operand(0);
      case "einsum", "unary_einsum" ->
          Einsum.of(fields.word("einsum_config"), operands, resultType());
      case "mulhi" -> Chlo.MULHI.apply(operands);
      case "stochastic_convert" -> Decompositions.stochasticConvert(operands, resultType());
      case "torch_index_select" ->
          Decompositions.indexSelect(
              operand(0), operand(1), axisOf(0, "dim"), axisOf(1, "batch_dims"));
      case "dynamic_broadcast_in_dim" -> withConstants("broadcast_in_dim", "output_dimensions");
      case "dynamic_conv" -> withConstants("convolution", "padding");
      case "dynamic_gather" -> withConstants("gather", "slice_sizes");
      case "dynamic_iota" -> withConstants("iota", "output_shape");
      case "dynamic_pad" ->
          withConstants("pad", "edge_padding_low", "edge_padding_high", "interior_padding");
      case "dynamic_reshape" ->
          operation.type(0).isDynamic() && !MlirTypes.isSymbolic(operation.type(0))
              ? Decompositions.dynamicReshape(operand(0), scalars(operand(1)), operation.type(0))
              : withConstants("reshape", "output_shape");
      case "map" -> new Reductions(operation, scope).map(operands);
      case "partition_id", "replica_id" -> {
        // The devices of a mesh are partitions of one replica, and run as our replicas.
        boolean onMesh = scope.module.devices() > 1;
        if (onMesh) {
          scope.module.noteReplicas();
        }
        yield onMesh == kind.equals("partition_id")
            ? scope.body.add(new ReplicaId(), operands)
            : Emit.scalar(PrimitiveType.U32, 0);
      }
      case "real_dynamic_slice" ->
          SizeArithmetic.constant(operand(1)) != null
              ? withConstants("slice", "start_indices", "limit_indices", "strides")
              : movingSlice();
      case "rng" ->
          scope.body.add(
              new Rng(
                  fields.choice("rng_distribution", Rng.Distribution.values()),
                  MlirTypes.isSymbolic(operation.type(0))
                      ? SizedCalls.sized(operation, 0, operand(2))
                      : operation.type(0)),
              operand(0),
              operand(1));
      case "select_and_scatter" -> new Reductions(operation, scope).selectAndScatter(operands);
      case "uniform_dequantize", "uniform_quantize" -> throw operation.refusal(Refusals.QUANTIZED);
      default -> scope.body.add(op(kind), operands);
    };
  }

  private Op op(String kind) {
    return switch (kind) {
      case "after_all", "create_token" -> new AfterAll();
      case "batch_norm_inference" ->
          new BatchNormInference(epsilon(), fields.axis("feature_index"));
      case "bitcast_convert" -> new BitcastConvert(resultType());
      case "cholesky" -> new Cholesky(fields.flag("lower"));

      case "concatenate" -> new Concatenate(fields.axis("dimension"));
      case "convert" -> new Convert(resultType());
      case "convolution" -> Geometry.convolution(fields, operand(1).shape(), resultType());
      case "dot" ->
          new Dot(DotDimensions.contracting(operand(0).shape().rank() - 1, 0), resultType());
      case "dot_general" ->
          new Dot(Geometry.dot(fields.fields("dot_dimension_numbers")), resultType());
      case "dynamic_slice" -> new DynamicSlice(fields.sizes("slice_sizes"));
      case "dynamic_update_slice" -> new DynamicUpdateSlice();
      case "fft" ->
          new Fft(fields.choice("fft_type", FftType.values()), fields.sizes("fft_length"));
      case "gather" -> new Gather(Geometry.gather(fields), fields.sizes("slice_sizes"));
      case "get_dimension_size" -> new GetDimensionSize(fields.axis("dimension"));
      case "get_tuple_element" -> new GetTupleElement(fields.axis("index"));
      case "iota" -> new Iota(operation.type(0), fields.axis("iota_dimension"));
      case "pad" -> new Pad(Geometry.padding(fields, operand(0).shape().rank()));
      case "reduce_precision" ->
          new ReducePrecision(fields.axis("exponent_bits"), fields.axis("mantissa_bits"));

      case "reshape" -> new Reshape(Axes.list(operation.type(0).dimensions()));
      case "reverse" -> new Reverse(fields.axes("dimensions"));
      case "set_dimension_size" -> new SetDimensionSize(fields.axis("dimension"));
      case "slice" ->
          new Slice(
              fields.sizes("start_indices"),
              fields.sizes("limit_indices"),
              fields.sizes("strides"));
      case "transpose" -> new Transpose(fields.axes("permutation"));
      case "triangular_solve" ->
          new TriangularSolve(
              new TriangularSolveOptions(
                  fields.flag("left_side"),
                  fields.flag("lower"),
                  fields.flag("unit_diagonal"),
                  fields.choice("transpose_a", TriangularSolveOptions.Transpose.values())));
      case "tuple" -> new Tuple();
      default -> throw unknown(operation);
    };
  }

  /**
   * A dynamic operation is its static form if its last operands, which give sizes, are constant.
   */
  private Instruction withConstants(String kind, String... names) {
    int kept = Math.max(operands.size() - names.length, 0);
    Operation plain = operation.withTypes(operation.types);
    for (int i = 0; i < names.length; i++) {
      plain.attributes.put(names[i], SizeArithmetic.known(operation, names[i], operand(kept + i)));
      if (names[i].startsWith("output_")) {
        plain.types = List.of(SizedCalls.sized(operation, 0, operand(kept + i)));
      }
    }
    return new MlirOperations(plain, operands.subList(0, kept), scope).single(kind);
  }

  /** A slice that starts where the data says, and ends a known length further on. */
  private Instruction movingSlice() {
    Instruction starts = operand(1);
    Instruction limits = operand(2);
    int side = limits.op() == Elementwise.ADD ? limits.operands().indexOf(starts) : -1;
    Instruction length = side < 0 ? Emit.subtract(limits, starts) : limits.operand(1 - side);
    List<Long> sizes = SizeArithmetic.known(operation, "length", length).list();
    List<Long> strides = SizeArithmetic.known(operation, "strides", operand(3)).list();
    Instruction window =
        Instruction.of(new DynamicSlice(sizes), Axes.concat(List.of(operand(0)), scalars(starts)));
    return Instruction.of(new Slice(Collections.nCopies(sizes.size(), 0L), sizes, strides), window);
  }

  /** An attribute that names one of an operand's dimensions, perhaps counting from the end. */
  private int axisOf(int operand, String name) {
    int axis = fields.axis(name);
    return axis < 0 ? axis + operand(operand).shape().rank() : axis;
  }

  private static List<Instruction> scalars(Instruction vector) {
    var scalars = new ArrayList<Instruction>();
    Limits.RANK.check(vector.shape().dimension(0), "an array's rank");
    for (long i = 0; i < vector.shape().dimension(0); i++) {
      scalars.add(Emit.reshape(Emit.slice(vector, 0, i, i + 1)));
    }
    return scalars;
  }

  private List<Instruction> several(Op op) {
    return Emit.elements(scope.body.add(op, operands));
  }

  private PrimitiveType resultType() {
    return operation.type(0).type();
  }

  private float epsilon() {
    return (float) fields.real("epsilon");
  }

  private Instruction operand(int index) {
    if (index >= operands.size()) {
      throw operation.refusal(
          "expected at least " + (index + 1) + " operands, but got " + operands.size());
    }
    return operands.get(index);
  }

  private Instruction only() {
    if (operands.size() != 1) {
      throw operation.refusal("expected 1 operand, but got " + operands.size());
    }
    return operands.getFirst();
  }
}
