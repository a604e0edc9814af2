package dev.jhlo.internal.machine;

/**
 * The processor that a program is compiled for. Costs are in cycles of one core, as
 * bench/src/main/c/machine_costs.c measures them on two cores of Zen 3 at 3.1 GHz.
 *
 * <p>Only the instruction set may change a result. The caches and the thread count may decide how
 * work is blocked and shared, but never the order of a sum.
 *
 * @param threads how many may work on one run
 */
public record Machine(InstructionSet isa, Caches caches, int threads) {
  public static final int CACHE_LINE_BYTES = 64;

  /** A launch of one task in a table of steps: 18 measured, and the rest for its buffers. */
  public static final long LAUNCH_CYCLES = 30;

  /**
   * Taking one more task: 83 measured. The rest is an allowance for the kernel, which finds the
   * task's place in the arrays and starts on lines that nothing has prefetched.
   */
  public static final long TASK_CYCLES = 300;

  /**
   * Posting a step to workers that are awake and waiting for the last of them: 2,400 measured. It
   * was 5,000 when half of an array of 128 KiB also had to move between the cores.
   */
  public static final long FORK_JOIN_CYCLES = 5_000;

  /**
   * What one core reads from beyond its own caches. It measured 21 from the shared cache, where the
   * arrays of most steps are, and 5 from main memory.
   */
  public static final double MEMORY_BYTES_PER_CYCLE = 16;

  /** This processor, with the instruction set that {@link InstructionSet#chosen} gives. */
  public static Machine current(int threads) {
    return new Machine(InstructionSet.chosen(), Caches.OF_THIS_PROCESSOR, threads);
  }

  public int vectorBytes() {
    return isa.vectorBytes();
  }

  public int vectorRegisters() {
    return isa.vectorRegisters();
  }

  /**
   * Whether our own kernels for float products have measured ahead of OpenBLAS's. On the portable
   * set OpenBLAS may use wider vectors than we do, and on AArch64 ours have never been timed.
   */
  public boolean hasFasterProducts() {
    return isa != InstructionSet.PORTABLE;
  }

  /** The cost of a step that does nothing but read and write that many bytes. */
  public static double cyclesToMove(double bytes) {
    return bytes / MEMORY_BYTES_PER_CYCLE;
  }
}
