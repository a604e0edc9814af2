package example;

import dev.jhlo.CompileOptions;
import dev.jhlo.Executable;
import dev.jhlo.XlaComputation;
import dev.jhlo.array.Literal;
import dev.jhlo.array.NumPy;
import dev.jhlo.host.CustomCalls;
import java.io.IOException;
import java.nio.file.Path;

/** Runs the digit classifier on OpenBLAS, and hands its count to a C function. */
public final class Main {
  private static final String PERCENT =
      """
      HloModule percent
      ENTRY main {
        right = s32[] parameter(0)
        all = s32[] constant(360)
        ROOT share = s32[] custom-call(right, all), custom_call_target="percent"
      }
      """;

  private Main() {}

  /** Takes the folder of the classifier, and the plugin. */
  public static void main(String[] arguments) throws IOException {
    Path digits = Path.of(arguments[0]);
    CompileOptions options =
        CompileOptions.defaults()
            .withBlasOnly(true)
            .withCustomCalls(CustomCalls.none().withLibrary(Path.of(arguments[1])));
    var inputs = NumPy.readNpz(digits.resolve("digits.in.npz"));
    try (Executable classify = XlaComputation.read(digits.resolve("digits.mlir")).compile(options);
        Executable percent = XlaComputation.parse(PERCENT).compile(options);
        Literal images = inputs.firstEntry().getValue();
        Literal labels = inputs.lastEntry().getValue();
        Literal results = classify.run(images, labels);
        Literal share = percent.run(results.elements().get(1))) {
      System.out.println(
          results.elements().get(1).toIntArray()[0] + " right, " + share.toIntArray()[0] + "%");
    }
  }
}
