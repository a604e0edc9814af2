package dev.jhlo.internal.build;

import dev.jhlo.internal.ir.Instruction;

/**
 * What a builder's value is made of: an instruction, and the graph and scope that it was made in.
 */
public final class Traced {
  final Graph<?> graph;
  final Scope scope;
  private final Instruction instruction;

  Traced(Graph<?> graph, Scope scope, Instruction instruction) {
    this.graph = graph;
    this.scope = scope;
    this.instruction = instruction;
  }

  public Instruction instruction() {
    return instruction;
  }
}
