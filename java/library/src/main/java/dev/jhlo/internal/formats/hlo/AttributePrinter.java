package dev.jhlo.internal.formats.hlo;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.formats.common.Layouts;
import dev.jhlo.internal.formats.common.Strings;
import dev.jhlo.internal.formats.mlir.TypedAttributes;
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
import dev.jhlo.internal.ir.Slice;
import dev.jhlo.internal.ir.Sort;
import dev.jhlo.internal.ir.TopK;
import dev.jhlo.internal.ir.Transpose;
import dev.jhlo.internal.ir.TriangularSolve;
import dev.jhlo.internal.ir.Tuple;
import dev.jhlo.internal.ir.While;
import dev.jhlo.op.ConvolutionDimensions;
import dev.jhlo.op.CustomCallApi;
import dev.jhlo.op.GatherDimensions;
import dev.jhlo.op.PadDimension;
import dev.jhlo.op.ScatterDimensions;
import dev.jhlo.op.WindowDimension;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Writes what follows an instruction's operands. */
final class AttributePrinter {
  private final Instruction instruction;
  private final Map<Computation, String> computationNames;
  private final StringBuilder text;

  AttributePrinter(
      Instruction instruction, Map<Computation, String> computationNames, StringBuilder text) {
    this.instruction = instruction;
    this.computationNames = computationNames;
    this.text = text;
  }

  void print() {
    switch (instruction.op()) {
      case AfterAll _,
          BitcastConvert _,
          Constant _,
          Convert _,
          DynamicUpdateSlice _,
          Elementwise _,
          Infeed _,
          OptimizationBarrier _,
          ReplicaId _,
          Reshape _,
          Tuple _ -> {}
      case AllGather op -> replicas(op.replicas()).axis(op.axis());
      case AllReduce op -> replicas(op.replicas()).put("to_apply", op.reducer());
      case AllToAll op -> replicas(op.replicas()).axis(op.axis());
      case BatchNormGrad op -> batchNorm(op.epsilon(), op.featureAxis());
      case BatchNormInference op -> batchNorm(op.epsilon(), op.featureAxis());
      case BatchNormTraining op -> batchNorm(op.epsilon(), op.featureAxis());
      case Broadcast op -> put("dimensions", op.axes());
      case Call op -> put("to_apply", op.callee());
      case Cholesky op -> flag("lower", op.lower());
      case CollectivePermute op ->
          channel(op.channel())
              .put(
                  "source_target_pairs",
                  op.pairs().stream().map(pair -> List.of(pair.source(), pair.target())).toList());
      case Compare op -> {
        put("direction", op.direction());
        if (op.totalOrder() && instruction.operand(0).type().isFloat()) {
          put("type", "TOTALORDER");
        }
      }
      case Concatenate op -> axis(op.axis());
      case Conditional op -> conditional(op.branches());
      case Convolution op -> convolution(op);
      case CustomCall op -> customCall(op);
      case Dot op ->
          unlessEmpty("lhs_batch_dims", op.dimensions().lhsBatch())
              .put("lhs_contracting_dims", op.dimensions().lhsContracting())
              .unlessEmpty("rhs_batch_dims", op.dimensions().rhsBatch())
              .put("rhs_contracting_dims", op.dimensions().rhsContracting());
      case DynamicSlice op -> put("dynamic_slice_sizes", op.sizes());
      case Fft op -> put("fft_type", op.kind()).put("fft_length", op.lengths());
      case Gather op -> gather(op.dimensions()).put("slice_sizes", op.sliceSizes());
      case GetDimensionSize op -> axis(op.axis());
      case GetTupleElement op -> put("index", op.index());
      case Iota op -> put("iota_dimension", op.axis());
      case Mapping op ->
          put("dimensions", Axes.range(0, instruction.shape().rank()))
              .put("to_apply", op.function());
      case Outfeed _ -> put("outfeed_shape", instruction.operand(0).shape());
      case Pad op -> padding(op.padding());
      case Parameter op -> {
        if (!Names.legal(op.name()).equals(op.name())) {
          put("metadata", "{op_name=" + Strings.quoteC(Strings.encode(op.name())) + "}");
        }
      }
      case Recv op -> transfer(op.channel(), op.hostTransfer());
      case RecvDone op -> transfer(op.channel(), op.hostTransfer());
      case Reduce op -> put("dimensions", op.axes()).put("to_apply", op.reducer());
      case ReducePrecision op ->
          put("exponent_bits", op.exponentBits()).put("mantissa_bits", op.mantissaBits());
      case ReduceScatter op ->
          replicas(op.replicas()).axis(op.axis()).put("to_apply", op.reducer());
      case ReduceWindow op -> window(op.window()).put("to_apply", op.reducer());
      case Reverse op -> put("dimensions", op.axes());
      case Rng op ->
          put("distribution", "rng_" + op.distribution().name().toLowerCase(Locale.ROOT));
      case RngBitGenerator op ->
          put("algorithm", "rng_" + op.algorithm().name().toLowerCase(Locale.ROOT));
      case Scatter op -> scatter(op.dimensions()).put("to_apply", op.combiner());
      case SelectAndScatter op ->
          window(op.window()).put("select", op.select()).put("scatter", op.scatter());
      case Send op -> transfer(op.channel(), op.hostTransfer());
      case SendDone op -> transfer(op.channel(), op.hostTransfer());
      case SetDimensionSize op -> axis(op.axis());
      case Slice op -> slice(op);
      case Sort op ->
          axis(op.axis()).flag("is_stable", op.stable()).put("to_apply", op.comparator());
      case TopK op -> put("k", op.k()).put("largest", op.largest());
      case Transpose op -> put("dimensions", op.permutation());
      case TriangularSolve op ->
          flag("left_side", op.options().leftSide())
              .flag("lower", op.options().lower())
              .flag("unit_diagonal", op.options().unitDiagonal())
              .put("transpose_a", op.options().transpose());
      case While op -> put("condition", op.condition()).put("body", op.body());
      // Not for reading back: this shows the compiler's own operations to whoever debugs a pass.
      case Op.Internal op -> unlessEmpty("called_computations", op.computations());
    }
  }

  private AttributePrinter put(String name, Object value) {
    text.append(", ").append(name).append('=').append(spell(value));
    return this;
  }

  private String spell(Object value) {
    if (value instanceof List<?> list) {
      return list.stream().map(this::spell).collect(Collectors.joining(",", "{", "}"));
    }
    return value instanceof Computation computation
        ? Objects.requireNonNull(computationNames.get(computation))
        : value.toString();
  }

  private AttributePrinter unlessEmpty(String name, List<?> values) {
    return values.isEmpty() ? this : put(name, values);
  }

  private AttributePrinter flag(String name, boolean value) {
    return value ? put(name, true) : this;
  }

  private AttributePrinter axis(int axis) {
    return put("dimensions", List.of(axis));
  }

  private AttributePrinter channel(long channel) {
    return channel == 0 ? this : put("channel_id", channel);
  }

  private AttributePrinter replicas(ReplicaGroups replicas) {
    return channel(replicas.channel()).put("replica_groups", replicas.groups());
  }

  private void transfer(long channel, boolean hostTransfer) {
    put("channel_id", channel).flag("is_host_transfer", hostTransfer);
  }

  private void batchNorm(float epsilon, int featureAxis) {
    put("epsilon", ConstantPrinter.number(PrimitiveType.F32, Float.floatToRawIntBits(epsilon)));
    put("feature_index", featureAxis);
  }

  private void conditional(List<Computation> branches) {
    if (instruction.operand(0).type() == PrimitiveType.PRED) {
      put("true_computation", branches.get(0)).put("false_computation", branches.get(1));
    } else {
      put("branch_computations", branches);
    }
  }

  private void slice(Slice slice) {
    var ranges = new ArrayList<String>();
    for (int i = 0; i < slice.starts().size(); i++) {
      long stride = slice.strides().get(i);
      ranges.add(
          "["
              + slice.starts().get(i)
              + ":"
              + slice.limits().get(i)
              + (stride == 1 ? "" : ":" + stride)
              + "]");
    }
    put("slice", ranges);
  }

  private void padding(List<PadDimension> padding) {
    if (!padding.isEmpty()) {
      put(
          "padding",
          perDimension(padding, pad -> pad.low() + "_" + pad.high() + "_" + pad.interior()));
    }
  }

  private static <T> String perDimension(List<T> dimensions, Function<T, Object> field) {
    return dimensions.stream().map(field).map(Object::toString).collect(Collectors.joining("x"));
  }

  private AttributePrinter window(List<WindowDimension> window) {
    if (window.isEmpty()) {
      return this;
    }
    return put(
        "window",
        "{size="
            + perDimension(window, WindowDimension::size)
            + windowField("stride", window, WindowDimension::stride)
            + windowField("pad", window, along -> along.paddingLow() + "_" + along.paddingHigh())
            + windowField("lhs_dilate", window, WindowDimension::baseDilation)
            + windowField("rhs_dilate", window, WindowDimension::windowDilation)
            + windowField("rhs_reversal", window, along -> along.reversed() ? 1 : 0)
            + "}");
  }

  /** Nothing, if the field is everywhere as in a plain window. */
  private static String windowField(
      String name, List<WindowDimension> window, Function<WindowDimension, Object> field) {
    Object plain = field.apply(WindowDimension.of(1, 1));
    return window.stream().map(field).allMatch(plain::equals)
        ? ""
        : " " + name + "=" + perDimension(window, field);
  }

  private void convolution(Convolution op) {
    ConvolutionDimensions axes = op.dimensions();
    window(op.window());
    put(
        "dim_labels",
        labels("bf", axes.inputBatch(), axes.inputFeature(), axes.inputSpatial())
            + "_"
            + labels(
                "io", axes.kernelInputFeature(), axes.kernelOutputFeature(), axes.kernelSpatial())
            + "->"
            + labels("bf", axes.outputBatch(), axes.outputFeature(), axes.outputSpatial()));
    if (op.featureGroups() != 1) {
      put("feature_group_count", op.featureGroups());
    }
    if (op.batchGroups() != 1) {
      put("batch_group_count", op.batchGroups());
    }
  }

  private static String labels(String letters, int first, int second, List<Integer> spatial) {
    if (spatial.size() > 10) {
      throw new IllegalArgumentException(
          "convolution: HLO text has labels for 10 spatial dimensions, but there are "
              + spatial.size());
    }
    var labels = new char[spatial.size() + 2];
    labels[first] = letters.charAt(0);
    labels[second] = letters.charAt(1);
    for (int i = 0; i < spatial.size(); i++) {
      labels[spatial.get(i)] = (char) ('0' + i);
    }
    return new String(labels);
  }

  private AttributePrinter gather(GatherDimensions numbers) {
    return put("offset_dims", numbers.offsetDimensions())
        .put("collapsed_slice_dims", numbers.collapsedSliceDimensions())
        .put("start_index_map", numbers.startIndexMap())
        .unlessEmpty("operand_batching_dims", numbers.operandBatchingDimensions())
        .unlessEmpty("start_indices_batching_dims", numbers.indicesBatchingDimensions())
        .put("index_vector_dim", numbers.indexVectorDimension());
  }

  private AttributePrinter scatter(ScatterDimensions numbers) {
    return put("update_window_dims", numbers.updateWindowDimensions())
        .put("inserted_window_dims", numbers.insertedWindowDimensions())
        .put("scatter_dims_to_operand_dims", numbers.scatterToOperandDimensions())
        .unlessEmpty("input_batching_dims", numbers.operandBatchingDimensions())
        .unlessEmpty("scatter_indices_batching_dims", numbers.indicesBatchingDimensions())
        .put("index_vector_dim", numbers.indexVectorDimension());
  }

  private void customCall(CustomCall call) {
    put("custom_call_target", Strings.quoteC(Strings.encode(call.target())));
    if (!call.operandLayouts().isEmpty() || !call.resultLayouts().isEmpty()) {
      Iterator<List<Integer>> layouts = call.operandLayouts().iterator();
      var shapes = new ArrayList<String>();
      for (Instruction operand : instruction.operands()) {
        shapes.add(withLayouts(operand.shape(), layouts));
      }
      put("operand_layout_constraints", shapes);
    }
    flag("custom_call_has_side_effect", call.hasSideEffect());
    var aliases = new ArrayList<String>();
    for (CustomCall.Alias alias : call.aliases()) {
      aliases.add(
          spell(alias.resultPath())
              + ": ("
              + alias.operand()
              + ", "
              + spell(alias.operandPath())
              + ")");
    }
    unlessEmpty("output_to_operand_aliasing", aliases);
    if (call.api() != CustomCallApi.ORIGINAL) {
      put("api_version", "API_VERSION_" + call.api());
    }
    if (call.api() == CustomCallApi.TYPED_FFI) {
      put("backend_config", TypedAttributes.print(call.attributes()));
    } else if (!call.opaque().isEmpty()) {
      put("backend_config", Strings.quoteC(call.opaque()));
    }
  }

  /** The shape with the next layout on each of its leaves; row-major if there are none. */
  static String withLayouts(Shape shape, Iterator<List<Integer>> layouts) {
    if (shape.isTuple()) {
      var elements = new StringJoiner(", ", "(", ")");
      shape.elements().forEach(element -> elements.add(withLayouts(element, layouts)));
      return elements.toString();
    }
    List<Integer> layout = layouts.hasNext() ? layouts.next() : Layouts.rowMajor(shape.rank());
    return layout.isEmpty()
        ? shape.toString()
        : shape + layout.stream().map(Object::toString).collect(Collectors.joining(",", "{", "}"));
  }
}
