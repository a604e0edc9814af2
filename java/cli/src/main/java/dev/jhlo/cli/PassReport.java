package dev.jhlo.cli;

import dev.jhlo.internal.compile.Compiler;
import dev.jhlo.internal.formats.hlo.HloPrinter;
import dev.jhlo.internal.ir.Computation;
import dev.jhlo.internal.plan.Target;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** What the passes of one compilation did. */
final class PassReport implements Compiler.Listener {
  private record Row(int runs, long nanoseconds, Computation result) {}

  private final Map<String, Row> rows = new LinkedHashMap<>();
  private final List<String> names;

  PassReport(Computation computation, Target target) {
    var compiler = new Compiler(target);
    names = compiler.passNames();
    compiler.compile(computation, List.of(), this).close();
  }

  @Override
  public void after(String pass, Computation result, long nanoseconds) {
    Row earlier = rows.getOrDefault(pass, new Row(0, 0, result));
    rows.put(pass, new Row(earlier.runs + 1, earlier.nanoseconds + nanoseconds, result));
  }

  /** The program as that pass last left it. */
  String programAfter(String pass) {
    Row row = rows.get(pass);
    if (row == null) {
      throw new IllegalArgumentException(
          "--after: expected one of " + rows.keySet() + ", but got " + pass);
    }
    return HloPrinter.outline(row.result);
  }

  String table() {
    var text = new StringBuilder("pass                   runs        ms  instructions\n");
    for (String name : names) {
      Row row = rows.get(name);
      text.append(
          row == null
              ? "%-22s  off\n".formatted(name)
              : String.format(
                  Locale.ROOT,
                  "%-22s %4d %9.2f %13d\n",
                  name,
                  row.runs,
                  row.nanoseconds / 1e6,
                  row.result.instructions().size()));
    }
    return text.toString();
  }
}
