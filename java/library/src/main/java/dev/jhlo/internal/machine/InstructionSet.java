package dev.jhlo.internal.machine;

import dev.jhlo.bindings.Kernels;
import dev.jhlo.bindings.NativeLibrary;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The variants that kernels are built in. Each needs the processor features of those before it. */
public enum InstructionSet {
  /** SSE2 on x86-64, and Neon on AArch64. */
  PORTABLE(16),
  AVX2(32),
  AVX512(64);

  private static final boolean IS_ARM = "aarch64".equals(System.getProperty("os.arch"));

  /** The system property that caps the choice, by a variant's name. It is read at each compile. */
  public static final String PROPERTY = "jhlo.isa";

  private static final Map<String, MemorySegment> FOUND = new ConcurrentHashMap<>();

  private final int vectorBytes;

  InstructionSet(int vectorBytes) {
    this.vectorBytes = vectorBytes;
  }

  /** The variants that were built and that this processor runs, the best last. */
  public static List<InstructionSet> supported() {
    NativeLibrary.load();
    var supported = new ArrayList<InstructionSet>();
    long below = 0;
    for (InstructionSet variant : List.of(values()).subList(0, Kernels.jhlo_best_isa() + 1)) {
      // A variant that was left out of the build answers with the kernels of the one below.
      long own = variant.lookUp("copy").address();
      if (own != below) {
        supported.add(variant);
      }
      below = own;
    }
    return supported;
  }

  /** The best variant, or the one that {@link #PROPERTY} names. */
  public static InstructionSet chosen() {
    List<InstructionSet> supported = supported();
    String wanted = System.getProperty(PROPERTY);
    if (wanted == null) {
      return supported.getLast();
    }
    for (InstructionSet variant : supported) {
      if (variant.name().equalsIgnoreCase(wanted)) {
        return variant;
      }
    }
    throw new IllegalArgumentException(
        PROPERTY + " is " + wanted + ", but this processor runs only " + supported);
  }

  public int vectorBytes() {
    return vectorBytes;
  }

  public int vectorRegisters() {
    return this == AVX512 || IS_ARM ? 32 : 16;
  }

  /** Whether a multiply and an add are one instruction, which rounds once. */
  public boolean hasFma() {
    return this != PORTABLE || IS_ARM;
  }

  /** Whether there is a C kernel or loop of that name. */
  public boolean has(String name) {
    return lookUp(name).address() != 0;
  }

  /** The address of the C kernel or loop of that name. */
  public MemorySegment function(String name) {
    MemorySegment function = lookUp(name);
    if (function.address() == 0) {
      throw new IllegalStateException("the native library has no function named " + name);
    }
    return function;
  }

  private MemorySegment lookUp(String name) {
    String key = name().concat(name);
    MemorySegment function = FOUND.get(key);
    if (function == null) {
      int code =
          switch (this) {
            case PORTABLE -> Kernels.JHLO_ISA_PORTABLE();
            case AVX2 -> Kernels.JHLO_ISA_AVX2();
            case AVX512 -> Kernels.JHLO_ISA_AVX512();
          };
      try (Arena arena = Arena.ofConfined()) {
        function = Kernels.jhlo_find(code, arena.allocateFrom(name));
      }
      FOUND.put(key, function);
    }
    return function;
  }
}
