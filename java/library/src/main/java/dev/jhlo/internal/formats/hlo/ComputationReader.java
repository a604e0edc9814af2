package dev.jhlo.internal.formats.hlo;

import dev.jhlo.array.Shape;
import dev.jhlo.internal.formats.common.Body;
import dev.jhlo.internal.formats.common.ConstantReader;
import dev.jhlo.internal.formats.common.Cursor;
import dev.jhlo.internal.formats.common.Layouts;
import dev.jhlo.internal.formats.common.Numbers;
import dev.jhlo.internal.formats.common.Refusals;
import dev.jhlo.internal.ir.Computation;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Parameter;
import dev.jhlo.internal.ir.Tuples;
import dev.jhlo.internal.memory.Limits;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Reads the instructions of one computation, and checks each against its declared shape. */
final class ComputationReader {
  /** A named instruction, and where its shape is written; -1 if it is not. */
  private record Defined(Instruction instruction, int shapePosition) {}

  private final Cursor in;
  private final ShapeReader shapes;
  private final Map<String, Computation> computations;
  private final Body body = new Body();
  private final Map<String, Defined> values = new HashMap<>();
  private final Map<Integer, Instruction> parameters = new TreeMap<>();

  /** How many operands and computations that are written in place lie around the present one. */
  private int depth;

  ComputationReader(
      Cursor in, ShapeReader shapes, Map<String, Computation> computations, int depth) {
    this.depth = depth;
    this.in = in;
    this.shapes = shapes;
    this.computations = computations;
  }

  /** Reads from the opening brace. The root is the one so marked, or else the last. */
  Computation read(String name, int start) {
    Limits.NESTING.check(depth, "the depth of nested computations");
    in.expect('{');
    Instruction root = null;
    Instruction last;
    do {
      int position = in.position();
      boolean isRoot = in.acceptWord("ROOT");
      if (isRoot && root != null) {
        throw in.error(position, "the computation " + name + " has a second ROOT");
      }
      last = instruction();
      root = isRoot ? last : root;
    } while (!in.accept('}'));
    try {
      return body.finish(name, List.copyOf(parameters.values()), root == null ? last : root);
    } catch (IllegalArgumentException e) {
      throw in.locate(start, e);
    }
  }

  private Instruction instruction() {
    int start = in.position();
    String name = HloReader.name(in, "an instruction");
    in.expect('=');
    Defined defined = definition(name, true);
    if (values.put(name, defined) != null) {
      throw in.error(start, "the name " + name + " is defined twice");
    }
    return defined.instruction();
  }

  /** Reads what follows the equals sign. An operand that is written in place has no attributes. */
  private Defined definition(String name, boolean hasAttributes) {
    int shapePosition = shapes.seesShape() ? in.position() : -1;
    Shape declared = shapePosition < 0 ? null : shapes.shape();
    int position = in.position();
    String opcode = in.word("an operation");
    Instruction made;
    try {
      made = operation(name, opcode, position, declared, shapePosition, hasAttributes);
    } catch (IllegalArgumentException e) {
      throw in.locate(position, e);
    }
    // Written shapes keep a few lines from describing a tree that is too large to walk.
    if (declared == null && made.shape().isTuple() && !Tuples.isFlat(made.shape())) {
      throw in.error(
          position, opcode + ": a nested tuple needs its shape, before the operation's name");
    }
    // XLA itself works out which dimensions are dynamic, whatever the text says.
    if (declared != null && !declared.toStatic().equals(made.shape().toStatic())) {
      throw in.error(
          shapePosition, opcode + ": gives " + made.shape() + ", but is declared as " + declared);
    }
    return new Defined(made, shapePosition);
  }

  private Instruction operation(
      String name,
      String opcode,
      int position,
      @Nullable Shape declared,
      int shapePosition,
      boolean hasAttributes) {
    in.expect('(');
    if (opcode.equals("parameter") || opcode.equals("constant")) {
      Shape shape = Statement.required(declared, opcode);
      if (opcode.equals("parameter")) {
        return parameter(name, shape, position, hasAttributes);
      }
      Instruction made = literal(shape);
      in.expect(')');
      new Attributes(in, opcode, position, hasAttributes).finish();
      return made;
    }
    var operands = new ArrayList<Instruction>();
    int operandShapePosition = -1;
    while (in.more(operands.isEmpty(), ')')) {
      Defined operand = operand();
      operands.add(operand.instruction());
      operandShapePosition = operand.shapePosition();
    }
    var attributes = new Attributes(in, opcode, position, hasAttributes);
    var statement = new Statement(opcode, declared, operands, attributes, () -> called(opcode));
    Instruction made =
        switch (opcode) {
          case "bitcast" -> {
            Instruction operand = statement.onlyOperand();
            yield Layouts.bitcast(
                operand,
                layout(operand.shape(), operandShapePosition),
                statement.shape(),
                layout(statement.shape(), shapePosition));
          }
          case "custom-call" -> HloCustomCalls.read(statement, shapes, shapePosition, body);
          default ->
              Asynchronous.includes(opcode)
                  ? Asynchronous.read(statement, body)
                  : HloOperations.read(statement, body);
        };
    attributes.finish();
    return made;
  }

  private List<Integer> layout(Shape shape, int position) {
    return position < 0 || !shape.isArray()
        ? Layouts.rowMajor(shape.rank())
        : shapes.layoutsAt(position).getFirst();
  }

  /** Reads a computation's name, or one that is written in place. */
  private Computation called(String opcode) {
    int start = in.position();
    if (in.peek() == '{') {
      return new ComputationReader(in, shapes, computations, depth + 1).read("function", start);
    }
    String name = HloReader.name(in, "a computation's name");
    Computation computation = computations.get(name);
    if (computation == null) {
      throw in.error(start, opcode + ": the computation " + name + " is not defined above");
    }
    return computation;
  }

  private Defined operand() {
    int start = in.position();
    Shape written = shapes.seesShape() ? shapes.shape() : null;
    String name = HloReader.name(in, "an operand");
    if (in.peek() == '(') {
      in.seek(start);
      Limits.NESTING.check(++depth, "the depth of nested operands");
      Defined nested = definition(name, false);
      depth--;
      return nested;
    }
    Defined operand = values.get(name);
    if (operand == null) {
      throw in.error(start, "the operand " + name + " is not defined above, in this computation");
    }
    Shape shape = operand.instruction().shape();
    if (written != null && !written.toStatic().equals(shape.toStatic())) {
      throw in.error(start, "the operand " + name + " is " + shape + ", but is used as " + written);
    }
    return operand;
  }

  private Instruction parameter(String name, Shape shape, int position, boolean hasAttributes) {
    int index = in.smallInteger();
    in.expect(')');
    var attributes = new Attributes(in, "parameter", position, hasAttributes);
    String original =
        attributes.has("metadata")
            ? Names.original(name, attributes.take("metadata"))
            : Names.stem(name);
    attributes.finish();
    Instruction parameter = Instruction.of(new Parameter(index, shape, original));
    if (parameters.put(index, parameter) != null) {
      throw new IllegalArgumentException("parameter: the number " + index + " is used twice");
    }
    return parameter;
  }

  private Instruction literal(Shape shape) {
    if (shape.isTuple()) {
      in.expect('(');
      var elements = new ArrayList<Instruction>();
      for (Shape element : shape.elements()) {
        if (!elements.isEmpty()) {
          in.expect(',');
        }
        elements.add(literal(element));
      }
      in.expect(')');
      return Emit.tuple(elements);
    }
    int start = in.position();
    if (in.accept('{') && in.sees("...")) {
      throw in.error(start, Refusals.ELIDED_CONSTANT);
    }
    in.seek(start);
    if (!shape.isArray() || shape.isDynamic()) {
      throw in.error(start, "constant: needs a static array or a tuple, but got " + shape);
    }
    return Instruction.of(ConstantReader.read(in, Numbers.HLO, shape));
  }
}
