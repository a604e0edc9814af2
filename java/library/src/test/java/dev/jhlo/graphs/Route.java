package dev.jhlo.graphs;

import dev.jhlo.CompileOptions;
import dev.jhlo.Executable;
import dev.jhlo.XlaComputation;
import dev.jhlo.array.Literal;
import dev.jhlo.array.Shape;
import dev.jhlo.testing.Comparisons;
import dev.jhlo.testing.Forced;
import dev.jhlo.testing.RandomLiterals;
import java.util.ArrayList;
import java.util.List;

/** The ways from a program and its arguments to a result, which must all give a right one. */
enum Route {
  DIRECT {
    @Override
    Literal run(XlaComputation program, List<Literal> arguments) {
      try (Executable executable = program.compile()) {
        return executable.run(arguments.toArray(Literal[]::new));
      }
    }
  },
  THROUGH_TEXT {
    @Override
    Literal run(XlaComputation program, List<Literal> arguments) {
      return DIRECT.run(XlaComputation.parse(program.toHloText()), arguments);
    }
  },
  /** Every other argument is given to the compiler, which folds what it can. */
  PARTLY_BOUND {
    @Override
    Literal run(XlaComputation program, List<Literal> arguments) {
      CompileOptions options = CompileOptions.defaults();
      var free = new ArrayList<Literal>();
      for (int i = 0; i < arguments.size(); i++) {
        if (i % 2 == arguments.size() % 2) {
          free.add(arguments.get(i));
        } else {
          options = options.withBoundParameter(i, arguments.get(i));
        }
      }
      try (Executable executable = program.compile(options)) {
        return executable.run(free.toArray(Literal[]::new));
      }
    }
  },
  /** Nothing that an earlier run left, in scratch memory or in the result, may show. */
  INTO_USED_MEMORY {
    @Override
    Literal run(XlaComputation program, List<Literal> arguments) {
      var literals = new RandomLiterals(0);
      try (Executable executable = program.compile();
          Literal others = literals.special(Shape.tuple(program.parameterShapes()))) {
        executable.run(others.elements().toArray(Literal[]::new)).close();
        Literal result = literals.special(program.resultShape());
        executable.runInto(result, arguments.toArray(Literal[]::new));
        return result;
      }
    }
  },
  /** Chains are made wherever they can be, however little they gain. */
  CHAINED {
    @Override
    Literal run(XlaComputation program, List<Literal> arguments) {
      return Forced.chains(true, () -> INTO_USED_MEMORY.run(program, arguments));
    }
  },
  /** Every bulge is cut into blocks, however small it is. */
  IN_BLOCKS {
    @Override
    Literal run(XlaComputation program, List<Literal> arguments) {
      return Forced.blocks(() -> AT_TWO_THREAD_COUNTS.run(program, arguments));
    }
  },
  AT_TWO_THREAD_COUNTS {
    @Override
    Literal run(XlaComputation program, List<Literal> arguments) {
      try (Executable alone = program.compile(CompileOptions.defaults().withThreads(1));
          Executable together = program.compile(CompileOptions.defaults().withThreads(3));
          Literal expected = alone.run(arguments.toArray(Literal[]::new))) {
        Literal result = together.run(arguments.toArray(Literal[]::new));
        Comparisons.assertIdentical(expected, result);
        return result;
      }
    }
  };

  abstract Literal run(XlaComputation program, List<Literal> arguments);
}
