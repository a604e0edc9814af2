package dev.jhlo.internal.formats.mlir;

import dev.jhlo.internal.formats.common.Cursor;
import dev.jhlo.internal.formats.common.Strings;
import java.util.ArrayList;
import java.util.List;

/** Reads the text of Shardy's meshes and shardings, as the values that {@link Mesh} takes. */
record ShardyReader(Cursor in, ValueReader values) {
  /** Reads {@code <["x"=2, "y"=4], device_ids=[...]>}. */
  Value mesh() {
    in.expect('<');
    var axes = new ArrayList<Value>();
    if (in.accept('[')) {
      while (in.more(axes.isEmpty(), ']')) {
        Value name = new Value.Text(Strings.readMlir(in));
        in.expect('=');
        axes.add(new Value.Sequence(List.of(name, Value.of(in.integer()))));
      }
      in.accept(',');
    }
    Value devices =
        in.acceptWord("device_ids") && in.accept('=')
            ? values.value()
            : new Value.Sequence(List.of());
    in.expect('>');
    return new Value.Sequence(List.of(new Value.Sequence(axes), devices));
  }

  /** Reads {@code [<@mesh, [{"x"}, {}]>, ...]}. */
  Value shardings() {
    in.expect('[');
    var shardings = new ArrayList<Value>();
    while (in.more(shardings.isEmpty(), ']')) {
      int start = in.position();
      in.expect('<');
      Value mesh = in.acceptWord("mesh") ? mesh() : new Value.Word(values.symbol());
      in.expect(',');
      in.expect('[');
      var dimensions = new ArrayList<Value>();
      while (in.more(dimensions.isEmpty(), ']')) {
        dimensions.add(axes());
        if (in.seesWord()) {
          in.word("a priority");
        }
      }
      in.seek(start);
      in.skipBrackets(); // The axes that it is replicated along follow from the rest.
      shardings.add(new Value.Sequence(List.of(mesh, new Value.Sequence(dimensions))));
    }
    return new Value.Sequence(shardings);
  }

  /** Reads {@code {"x", "y":(1)2, ?}}. A part of an axis is never manual, and is left out. */
  Value axes() {
    in.expect('{');
    var axes = new ArrayList<Value>();
    for (boolean first = true; in.more(first, '}'); first = false) {
      if (!in.accept('?')) {
        axes.add(new Value.Text(Strings.readMlir(in)));
      }
      if (!axes.isEmpty() && in.accept(':')) {
        in.skipBrackets();
        in.integer();
        axes.removeLast();
      }
    }
    return new Value.Sequence(axes);
  }
}
