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

  /** Whether float products of matrices go to OpenBLAS. */
  public boolean prefersBlas() {
    return blasOnly || !machine.hasFasterProducts();
  }

  /** The target of what runs within one task. */
  public Target serial() {
    return new Target(new Machine(isa(), machine.caches(), 1), blasOnly, replicas, customCalls);
  }

  public Partitioner partitioner() {
    return new Partitioner(machine.threads());
  }
}
