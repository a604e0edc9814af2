package dev.jhlo.internal.kernels.indexing;

import dev.jhlo.internal.ir.Elementwise;
import dev.jhlo.internal.ir.Gather;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Reduce;
import dev.jhlo.internal.ir.ReduceWindow;
import dev.jhlo.internal.ir.Scatter;
import dev.jhlo.internal.ir.SelectAndScatter;
import dev.jhlo.internal.rewrite.Rule;

/** Chooses kernels for Gather, Scatter, SelectAndScatter, scans and arg-max reductions. */
public record IndexingSelection() implements Rule {
  @Override
  public Instruction apply(Instruction instruction, Context context) {
    return switch (instruction.op()) {
      case Gather gather -> Gathers.select(instruction, gather);
      // With a constant among its labels, a cold JVM takes 30 ms to link this switch.
      case Elementwise op when op == Elementwise.SELECT -> Gathers.fill(instruction, context);
      case Scatter scatter -> Scatters.select(instruction, scatter, context);
      case SelectAndScatter op -> SelectAndScatters.select(instruction, op);
      case ReduceWindow reduction -> Scans.select(instruction, reduction);
      case Reduce reduce when instruction.operands().size() == 2 ->
          Scatters.sumOfGathered(instruction, reduce, context);
      case Reduce reduce -> ArgExtremes.select(instruction, reduce);
      default -> instruction;
    };
  }
}
