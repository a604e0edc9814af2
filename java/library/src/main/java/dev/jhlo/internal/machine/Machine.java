package dev.jhlo.internal.machine;

/**
 * The processor that a program is compiled for. Costs are in cycles of one core.
 *
 * <p>Only the instruction set may change a result. The caches and the thread count may decide how
 * work is blocked and shared, but never the order of a sum.
 *
 * @param threads how many may work on one run
 */
public record Machine(InstructionSet isa, Caches caches, int threads) {
  public static final int CACHE_LINE_BYTES = 64;

  /** A launch of one task in a table of steps: 10 ns, by SmallLoopBenchmark on Zen 3 and Zen 5. */
  public static final long LAUNCH_CYCLES = 30;

  /** Taking one more task, and finding its place in the arrays. Measured on Zen 3. */
  public static final long TASK_CYCLES = 300;

  /**
   * Posting a step to workers that are awake, waiting for the last of them, and moving the step's
   * data between their caches. Measured on Zen 3.
   */
  public static final long FORK_JOIN_CYCLES = 8_000;

  /** What one core reads from beyond its own caches: about 25 GB/s, on Zen 3 and Zen 5. */
  public static final double MEMORY_BYTES_PER_CYCLE = 8;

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

  /** The cost of a step that does nothing but read and write that many bytes. */
  public static double cyclesToMove(double bytes) {
    return bytes / MEMORY_BYTES_PER_CYCLE;
  }
}
