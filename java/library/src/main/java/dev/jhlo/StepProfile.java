package dev.jhlo;

/**
 * What one step of an executable cost in a run.
 *
 * @param description the kernel and its shapes, as in {@link Executable#explain}
 * @param calls how often it ran
 * @param nanoseconds the time of all those calls together
 * @param flops the arithmetic of one call; 0 for a step that is bound by memory
 * @param bytes the size of the operands and results of one call
 */
public record StepProfile(
    String description, long calls, long nanoseconds, long flops, long bytes) {}
