package dev.jhlo.internal.plan;

/**
 * What a computation is compiled for.
 *
 * @param blasOnly whether every float Dot and Convolution goes to OpenBLAS
 */
public record Target(InstructionSet isa, boolean blasOnly, int replicas) {}
