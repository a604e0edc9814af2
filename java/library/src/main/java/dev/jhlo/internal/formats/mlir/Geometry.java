package dev.jhlo.internal.formats.mlir;

import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.Convolution;
import dev.jhlo.internal.memory.Limits;
import dev.jhlo.op.ConvolutionDimensions;
import dev.jhlo.op.DotDimensions;
import dev.jhlo.op.GatherDimensions;
import dev.jhlo.op.PadDimension;
import dev.jhlo.op.ScatterDimensions;
import dev.jhlo.op.WindowDimension;
import java.util.ArrayList;
import java.util.List;

/** Makes dimension numbers, windows and padding from attributes. An absent field is empty or 0. */
final class Geometry {
  private Geometry() {}

  static DotDimensions dot(Fields numbers) {
    return new DotDimensions(
        numbers.axesIfAny("lhs_contracting_dimensions"),
        numbers.axesIfAny("rhs_contracting_dimensions"),
        numbers.axesIfAny("lhs_batching_dimensions"),
        numbers.axesIfAny("rhs_batching_dimensions"));
  }

  static GatherDimensions gather(Fields fields) {
    Fields numbers = fields.fields("dimension_numbers");
    return new GatherDimensions(
        numbers.axesIfAny("offset_dims"),
        numbers.axesIfAny("collapsed_slice_dims"),
        numbers.axesIfAny("start_index_map"),
        numbers.axis("index_vector_dim", 0),
        numbers.axesIfAny("operand_batching_dims"),
        numbers.axesIfAny("start_indices_batching_dims"));
  }

  static ScatterDimensions scatter(Fields fields) {
    Fields numbers = fields.fields("scatter_dimension_numbers");
    return new ScatterDimensions(
        numbers.axesIfAny("update_window_dims"),
        numbers.axesIfAny("inserted_window_dims"),
        numbers.axesIfAny("scatter_dims_to_operand_dims"),
        numbers.axis("index_vector_dim", 0),
        numbers.axesIfAny("input_batching_dims"),
        numbers.axesIfAny("scatter_indices_batching_dims"));
  }

  static List<PadDimension> padding(Fields fields, int rank) {
    List<Long> low = fields.sizes("edge_padding_low", rank, 0);
    List<Long> high = fields.sizes("edge_padding_high", rank, 0);
    List<Long> interior = fields.sizes("interior_padding", rank, 0);
    var padding = new ArrayList<PadDimension>();
    for (int i = 0; i < rank; i++) {
      padding.add(new PadDimension(low.get(i), high.get(i), interior.get(i)));
    }
    return padding;
  }

  /** The window of a reduction. */
  static List<WindowDimension> window(Fields fields, int rank) {
    return window(
        fields, fields.sizes("window_dimensions", rank, 1), "base_dilations", "window_dilations");
  }

  private static List<WindowDimension> window(
      Fields fields, List<Long> sizes, String baseDilationName, String windowDilationName) {
    int rank = sizes.size();
    List<Long> strides = fields.sizes("window_strides", rank, 1);
    List<Long> padding = fields.sizes("padding", 2 * rank, 0);
    List<Long> baseDilations = fields.sizes(baseDilationName, rank, 1);
    List<Long> windowDilations = fields.sizes(windowDilationName, rank, 1);
    List<Long> reversals = fields.sizes("window_reversal", rank, 0);
    var window = new ArrayList<WindowDimension>();
    for (int i = 0; i < rank; i++) {
      window.add(
          new WindowDimension(
              sizes.get(i),
              strides.get(i),
              padding.get(2 * i),
              padding.get(2 * i + 1),
              baseDilations.get(i),
              windowDilations.get(i),
              reversals.get(i) != 0));
    }
    return window;
  }

  static Convolution convolution(Fields fields, Shape kernel, PrimitiveType type) {
    ConvolutionDimensions dimensions =
        fields.get("dimension_numbers") instanceof Value.Sequence parts
            ? labelled(fields, parts.items())
            : raw(fields.fields("dimension_numbers"));
    List<Long> sizes = Axes.list(Axes.sizes(kernel, dimensions.kernelSpatial()));
    return new Convolution(
        window(fields, sizes, "lhs_dilation", "rhs_dilation"),
        dimensions,
        fields.integer("feature_group_count", 1),
        fields.integer("batch_group_count", 1),
        type);
  }

  private static ConvolutionDimensions labelled(Fields fields, List<Value> parts) {
    var lists = new ArrayList<List<Integer>>();
    for (Value part : parts) {
      if (parts.size() != 3 || !(part instanceof Value.Sequence labels)) {
        throw fields.mustBe("dimension_numbers", "like [b, 0, f]x[0, i, o]->[b, 0, f]");
      }
      lists.add(positions(fields, labels.items(), lists.size() == 1 ? "io" : "bf"));
    }
    if (lists.isEmpty()) {
      throw fields.mustBe("dimension_numbers", "like [b, 0, f]x[0, i, o]->[b, 0, f]");
    }
    List<Integer> input = lists.get(0);
    List<Integer> kernel = lists.get(1);
    List<Integer> output = lists.get(2);
    return new ConvolutionDimensions(
        input.get(0),
        input.get(1),
        input.subList(2, input.size()),
        kernel.get(0),
        kernel.get(1),
        kernel.subList(2, kernel.size()),
        output.get(0),
        output.get(1),
        output.subList(2, output.size()));
  }

  /** Where the two letters are among the labels, and then each number from 0. */
  private static List<Integer> positions(Fields fields, List<Value> labels, String letters) {
    Limits.RANK.check(labels.size(), "an array's rank");
    var positions = new ArrayList<Integer>();
    for (int i = 0; i < Math.max(labels.size(), 2); i++) {
      positions.add(
          labels.indexOf(i < 2 ? new Value.Word(letters.substring(i, i + 1)) : Value.of(i - 2L)));
    }
    if (positions.contains(-1)) {
      throw fields.mustBe("dimension_numbers", "like [b, 0, f]x[0, i, o]->[b, 0, f]");
    }
    return positions;
  }

  private static ConvolutionDimensions raw(Fields numbers) {
    return new ConvolutionDimensions(
        numbers.axis("input_batch_dimension", 0),
        numbers.axis("input_feature_dimension", 0),
        numbers.axesIfAny("input_spatial_dimensions"),
        numbers.axis("kernel_input_feature_dimension", 0),
        numbers.axis("kernel_output_feature_dimension", 0),
        numbers.axesIfAny("kernel_spatial_dimensions"),
        numbers.axis("output_batch_dimension", 0),
        numbers.axis("output_feature_dimension", 0),
        numbers.axesIfAny("output_spatial_dimensions"));
  }
}
