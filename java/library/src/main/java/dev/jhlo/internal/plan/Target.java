package dev.jhlo.internal.plan;

import dev.jhlo.host.CustomCalls;
import dev.jhlo.internal.machine.InstructionSet;
import dev.jhlo.internal.machine.Machine;

/**
 * What a computation is compiled for.
 *
 * @param blasOnly whether every float Dot and Convolution goes to OpenBLAS
 */
public record Target(Machine machine, boolean blasOnly, int replicas, CustomCalls customCalls) {
  public InstructionSet isa() {
    return machine.isa();
  }

  public Partitioner partitioner() {
    return new Partitioner(machine.threads());
  }
}
