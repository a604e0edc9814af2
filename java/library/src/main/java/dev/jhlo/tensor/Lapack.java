package dev.jhlo.tensor;

import dev.jhlo.CustomCallOptions;
import dev.jhlo.array.PrimitiveType;
import dev.jhlo.array.Shape;
import dev.jhlo.op.CustomCallApi;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The custom calls of LAPACK, made as JAX makes them. */
final class Lapack {
  private final Tensor a;
  private final long[] batch;
  private final long rows;
  private final long columns;
  private final long least;

  private Lapack(Tensor a) {
    this.a = a;
    this.batch = Sizes.leading(a, 2);
    this.rows = a.size(-2);
    this.columns = a.size(-1);
    this.least = Math.min(rows, columns);
  }

  /** Both factors in one matrix, the pivots from 1, and the status. */
  static List<Tensor> getrf(Tensor a) {
    var on = new Lapack(a);
    return on.call(
        "getrf",
        Map.of(),
        List.of(a),
        a.shape(),
        on.each(PrimitiveType.S32, on.least),
        on.status());
  }

  /** The order of the rows after the pivots' exchanges. */
  static Tensor rows(Tensor pivots, long count) {
    Tensor places = Tensor.arange(count);
    List<Tensor> exchanges =
        List.of(Tensor.arange(pivots.size(-1)), pivots.sub(1).expandDims(0).swapAxes(0, -1));
    // Exchanging the numbers, from the last exchange to the first, needs no indexing.
    return Control.scan(
            places.broadcastTo(Sizes.join(Sizes.leading(pivots, 1), count)),
            exchanges.stream().map(x -> x.flip(0)).toList(),
            (order, pair) -> {
              Tensor other = Tensor.where(order.eq(pair.get(1)), pair.get(0), order);
              return new Control.Carry<>(
                  Tensor.where(order.eq(pair.get(0)), pair.get(1), other), List.of());
            })
        .state();
  }

  static Linalg.Qr qr(Tensor a) {
    var on = new Lapack(a);
    List<Tensor> packed =
        on.call("geqrf", Map.of(), List.of(a), a.shape(), on.each(a.type(), on.least));
    Tensor vectors = Arranging.slice(packed.get(0), 0, on.least, -1);
    List<Tensor> q =
        on.call(
            a.type().isComplex() ? "ungqr" : "orgqr",
            Map.of(),
            List.of(vectors, packed.get(1)),
            vectors.shape());
    return new Linalg.Qr(q.getFirst(), Arranging.slice(packed.get(0), 0, on.least, -2).triu());
  }

  static Linalg.Eigh eigh(Tensor a) {
    var on = new Lapack(a);
    List<Tensor> results =
        on.call(
            a.type().isComplex() ? "heevd" : "syevd",
            Map.of("mode", (byte) 'V', "uplo", (byte) 'L'),
            List.of(a),
            a.shape(),
            on.each(a.type().realType(), on.least),
            on.status());
    return new Linalg.Eigh(checked(results, 1), checked(results, 0));
  }

  static Linalg.Svd svd(Tensor a) {
    var on = new Lapack(a);
    List<Tensor> results =
        on.call(
            "gesdd",
            Map.of("mode", (byte) 'S'),
            List.of(a),
            a.shape(),
            on.each(a.type().realType(), on.least),
            on.each(a.type(), on.rows, on.least),
            on.each(a.type(), on.least, on.columns),
            on.status());
    return new Linalg.Svd(checked(results, 2), checked(results, 1), checked(results, 3));
  }

  /** One of the results, or NaN for a matrix whose status tells of a failure. */
  private static Tensor checked(List<Tensor> results, int index) {
    Tensor succeeded = results.getLast().eq(0);
    while (succeeded.rank() < results.get(index).rank()) {
      succeeded = succeeded.expandDims(-1);
    }
    return Tensor.where(succeeded, results.get(index), Double.NaN);
  }

  private Shape each(PrimitiveType type, long... sizes) {
    return Shape.of(type, Sizes.join(batch, sizes));
  }

  private Shape status() {
    return each(PrimitiveType.S32);
  }

  private List<Tensor> call(
      String routine, Map<String, Byte> letters, List<Tensor> operands, Shape... results) {
    char type =
        switch (a.type()) {
          case F32 -> 's';
          case F64 -> 'd';
          case C64 -> 'c';
          case C128 -> 'z';
          default ->
              throw new IllegalArgumentException(
                  "needs floats of 32 or 64 bits; convert it first, as with asType(F32)");
        };
    CustomCallOptions options =
        CustomCallOptions.defaults()
            .withApi(CustomCallApi.TYPED_FFI)
            .withAttributes(letters)
            .withOperandLayouts(operands.stream().map(x -> layout(x.shape())).toArray(int[][]::new))
            .withResultLayouts(Stream.of(results).map(this::layout).toArray(int[][]::new));
    String target = "lapack_" + type + routine + "_ffi";
    return Structure.tensors(
        Trace.builder()
            .customCall(target, Structure.ops(operands), Shape.tuple(results), options)
            .elements());
  }

  /** From the fastest axis to the slowest. Matrices go by columns. */
  private int[] layout(Shape shape) {
    int rank = shape.rank();
    int[] layout = IntStream.range(0, rank).map(i -> rank - 1 - i).toArray();
    if (rank == a.rank()) {
      layout[0] = rank - 2;
      layout[1] = rank - 1;
    }
    return layout;
  }
}
