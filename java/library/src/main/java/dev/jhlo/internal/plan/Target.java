package dev.jhlo.internal.plan;

import dev.jhlo.host.CustomCalls;

/**
 * What a computation is compiled for.
 *
 * @param blasOnly whether every float Dot and Convolution goes to OpenBLAS
 */
public record Target(InstructionSet isa, boolean blasOnly, int replicas, CustomCalls customCalls) {
  public Target(InstructionSet isa, boolean blasOnly, int replicas) {
    this(isa, blasOnly, replicas, CustomCalls.none());
  }
}
