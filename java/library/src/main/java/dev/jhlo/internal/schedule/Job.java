package dev.jhlo.internal.schedule;

import dev.jhlo.array.Shape;
import dev.jhlo.internal.ir.Instruction;
import dev.jhlo.internal.ir.Tuples;
import dev.jhlo.internal.plan.Kernel;
import dev.jhlo.internal.schedule.Placement.Piece;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A kernel, a loop or a conditional, with the values that it reads and makes. */
final class Job {
  final Instruction instruction;

  /** Its place in the order written, or in one that needs less memory. */
  int position;

  /** The leaves of its operands. */
  final List<Piece> inputs;

  final List<Placement> results = new ArrayList<>();

  /** How often each value is among the inputs. */
  final Map<Placement, Integer> reads = new LinkedHashMap<>();

  /** For each result, the input that it is best made from in place, or -1. */
  final int[] overwrites;

  /** The values that some input is an alias into. */
  private final Set<Placement> readInPart = new HashSet<>();

  final List<Job> successors = new ArrayList<>();
  final List<Job> predecessors = new ArrayList<>();
  int unfinishedPredecessors;

  /** Its number in the plan's labels. */
  int id;

  Job(Instruction instruction, int position, List<Piece> inputs) {
    this.instruction = instruction;
    this.position = position;
    this.inputs = inputs;
    for (Piece input : inputs) {
      reads.put(input.value(), reads.getOrDefault(input.value(), 0) + 1);
      Placement whole = input.value().whole;
      if (whole != null) {
        reads.putIfAbsent(whole, 0);
        readInPart.add(whole);
      }
    }
    for (Placement value : reads.keySet()) {
      value.readers++;
      if (value.producer != null) {
        comeAfter(value.producer);
      }
    }
    for (Shape shape : Tuples.leaves(instruction.shape())) {
      results.add(new Placement(shape, this));
    }
    if (instruction.op() instanceof Kernel kernel && kernel.isAlias()) {
      results.getFirst().whole = inputs.getFirst().value();
    }
    overwrites = new int[results.size()];
    for (int i = 0; i < overwrites.length; i++) {
      overwrites[i] = InPlace.source(instruction, i);
    }
  }

  void comeAfter(Job predecessor) {
    predecessor.successors.add(this);
    predecessors.add(predecessor);
    unfinishedPredecessors++;
  }

  /**
   * Whether the input is all of a value that may be overwritten, and that only this job still
   * reads.
   */
  boolean isLastReader(int input) {
    Piece piece = inputs.get(input);
    return piece.isWhole()
        && piece.value().writable
        && piece.value().readers == 1
        && !readInPart.contains(piece.value());
  }

  /** Whether it is that, and this job reads it through no other input. */
  boolean canTake(int input) {
    return isLastReader(input) && reads.getOrDefault(inputs.get(input).value(), 0) == 1;
  }
}
