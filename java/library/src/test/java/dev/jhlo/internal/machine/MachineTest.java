package dev.jhlo.internal.machine;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class MachineTest {
  @Test
  void theCurrentMachineHasTheThreadsAskedForWhateverTheCores() {
    assertThat(Machine.current(48))
        .isEqualTo(new Machine(InstructionSet.chosen(), Caches.OF_THIS_PROCESSOR, 48));
  }

  @Test
  void vectorsFollowTheInstructionSet() {
    var machine = new Machine(InstructionSet.AVX512, Caches.LEAST, 1);
    assertThat(machine.vectorBytes()).isEqualTo(64);
    assertThat(machine.vectorRegisters()).isEqualTo(32);
  }
}
