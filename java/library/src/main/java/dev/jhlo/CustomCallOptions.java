package dev.jhlo;

import dev.jhlo.array.Literal;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.build.AttributeValues;
import dev.jhlo.internal.ir.Attribute;
import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.CustomCall;
import dev.jhlo.op.CustomCallApi;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * How a custom call reaches its target. It is immutable: each {@code with} method gives a changed
 * copy.
 */
public final class CustomCallOptions {
  private final CustomCallApi api;
  private final String opaque;
  private final Attribute.Dictionary attributes;
  private final boolean sideEffect;
  private final List<List<Integer>> operandLayouts;
  private final List<List<Integer>> resultLayouts;
  private final List<CustomCall.Alias> aliases;

  private CustomCallOptions(
      CustomCallApi api,
      String opaque,
      Attribute.Dictionary attributes,
      boolean sideEffect,
      List<List<Integer>> operandLayouts,
      List<List<Integer>> resultLayouts,
      List<CustomCall.Alias> aliases) {
    this.api = api;
    this.opaque = opaque;
    this.attributes = attributes;
    this.sideEffect = sideEffect;
    this.operandLayouts = operandLayouts;
    this.resultLayouts = resultLayouts;
    this.aliases = aliases;
  }

  /**
   * {@return the options of a plain custom call} It has the original convention, no side effect,
   * and row-major arrays that do not overlap.
   */
  public static CustomCallOptions defaults() {
    return new CustomCallOptions(
        CustomCallApi.ORIGINAL,
        "",
        new Attribute.Dictionary(Map.of()),
        false,
        List.of(),
        List.of(),
        List.of());
  }

  /**
   * {@return these options with another calling convention}
   *
   * @param api the convention that the target was written for
   */
  public CustomCallOptions withApi(CustomCallApi api) {
    return new CustomCallOptions(
        api, opaque, attributes, sideEffect, operandLayouts, resultLayouts, aliases);
  }

  /**
   * {@return these options with bytes for the target} A C target gets them under {@link
   * CustomCallApi#STATUS_RETURNING_UNIFIED}.
   *
   * @param bytes any bytes, which are copied
   */
  public CustomCallOptions withOpaque(byte[] bytes) {
    return new CustomCallOptions(
        api,
        AttributeValues.oneCharEach(bytes),
        attributes,
        sideEffect,
        operandLayouts,
        resultLayouts,
        aliases);
  }

  /**
   * {@return these options with named attributes for the target} A C target gets them under {@link
   * CustomCallApi#TYPED_FFI}.
   *
   * <p>A value is a {@code Boolean}, {@code Byte}, {@code Short}, {@code Integer}, {@code Long},
   * {@code Float} or {@code Double}; an array of the primitive of one of those numbers; a {@code
   * String}, which is passed as UTF-8; a {@link Literal} that is a real scalar or vector, for the
   * other element types; or a {@code Map} of the same kind.
   *
   * @param values the attributes by name, which are copied
   */
  public CustomCallOptions withAttributes(Map<String, ?> values) {
    return new CustomCallOptions(
        api,
        opaque,
        AttributeValues.dictionary(values),
        sideEffect,
        operandLayouts,
        resultLayouts,
        aliases);
  }

  /**
   * {@return these options with a side effect, or with none} A call with one is never dropped,
   * merged, folded, or moved past another side effect.
   *
   * @param sideEffect whether calling the target matters beyond its result
   */
  public CustomCallOptions withSideEffect(boolean sideEffect) {
    return new CustomCallOptions(
        api, opaque, attributes, sideEffect, operandLayouts, resultLayouts, aliases);
  }

  /**
   * {@return these options with the layouts in which the target reads its operands}
   *
   * @param minorToMajor for each array or token, tuples flattened, its dimensions from the
   *     fastest-varying to the slowest
   */
  public CustomCallOptions withOperandLayouts(int[]... minorToMajor) {
    return new CustomCallOptions(
        api, opaque, attributes, sideEffect, layouts(minorToMajor), resultLayouts, aliases);
  }

  /**
   * {@return these options with the layouts in which the target writes its result}
   *
   * @param minorToMajor for each array or token, tuples flattened, its dimensions from the
   *     fastest-varying to the slowest
   */
  public CustomCallOptions withResultLayouts(int[]... minorToMajor) {
    return new CustomCallOptions(
        api, opaque, attributes, sideEffect, operandLayouts, layouts(minorToMajor), aliases);
  }

  /**
   * {@return these options with one more part of the result lying in an operand's memory} The
   * target finds the operand's value there and updates it in place; other users of the operand do
   * not see the change.
   *
   * @param resultPath the tuple indices that lead to the part of the result; none for all of it
   * @param operand which operand, from 0
   * @param operandPath the tuple indices that lead to the part of the operand; none for all of it
   */
  public CustomCallOptions withAlias(int[] resultPath, int operand, int... operandPath) {
    var alias = new CustomCall.Alias(Axes.of(resultPath), operand, Axes.of(operandPath));
    return new CustomCallOptions(
        api,
        opaque,
        attributes,
        sideEffect,
        operandLayouts,
        resultLayouts,
        Axes.concat(aliases, List.of(alias)));
  }

  CustomCall operation(String target, Shape shape) {
    return new CustomCall(
        target, shape, api, opaque, attributes, sideEffect, operandLayouts, resultLayouts, aliases);
  }

  private static List<List<Integer>> layouts(int[][] minorToMajor) {
    var layouts = new ArrayList<List<Integer>>();
    for (int[] layout : minorToMajor) {
      layouts.add(List.copyOf(Axes.of(layout)));
    }
    return layouts;
  }
}
