package dev.jhlo.internal.gradient;

import dev.jhlo.internal.ir.Axes;
import dev.jhlo.internal.ir.Computation;
import dev.jhlo.internal.ir.Emit;
import dev.jhlo.internal.ir.Instruction;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * A function of arrays together with its pullback.
 *
 * @param computation takes the inputs and then the cotangents, and gives the outputs and then the
 *     cotangents of the wanted inputs
 */
record Joint(Computation computation, int inputs, int outputs) {
  /**
   * Differentiates a {@linkplain Bodies#flat flat} function.
   *
   * @param given the outputs that have cotangents
   */
  static Joint of(Computation function, BitSet given, BitSet wanted) {
    List<Instruction> results = function.root().operands();
    var parameters = new ArrayList<>(function.parameters());
    int inputs = parameters.size();
    List<Instruction> seeds = Bodies.pick(results, given);
    seeds.forEach(result -> parameters.add(Emit.parameter(parameters.size(), result.shape())));
    var tape = new Tape();
    var effects = new ArrayList<>(function.effects());
    List<Instruction> cotangents =
        Gradients.pull(
            tape,
            seeds,
            parameters.subList(inputs, parameters.size()),
            Bodies.pick(parameters, wanted),
            effects);
    Instruction root = Emit.tuple(Axes.concat(results, cotangents));
    return new Joint(
        tape.finish(function.name(), parameters, effects, root), inputs, results.size());
  }

  List<Instruction> cotangentParameters() {
    return computation.parameters().subList(inputs, computation.parameters().size());
  }

  List<Instruction> forwardResults() {
    return computation.root().operands().subList(0, outputs);
  }

  List<Instruction> backwardResults() {
    List<Instruction> all = computation.root().operands();
    return all.subList(outputs, all.size());
  }
}
