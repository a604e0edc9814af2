package dev.jhlo.array;

import java.util.Locale;

/** The type of an array's elements, or the mark of a tuple or a token. */
public enum PrimitiveType {
  /** True or false, stored as a byte that is 1 or 0. */
  PRED(1),
  /** A signed integer of 8 bits. */
  S8(1),
  /** A signed integer of 16 bits. */
  S16(2),
  /** A signed integer of 32 bits. */
  S32(4),
  /** A signed integer of 64 bits. */
  S64(8),
  /** An unsigned integer of 8 bits. */
  U8(1),
  /** An unsigned integer of 16 bits. */
  U16(2),
  /** An unsigned integer of 32 bits. */
  U32(4),
  /** An unsigned integer of 64 bits. */
  U64(8),
  /** IEEE 754 half precision. */
  F16(2),
  /** The upper 16 bits of an {@link #F32}. */
  BF16(2),
  /** IEEE 754 single precision. */
  F32(4),
  /** IEEE 754 double precision. */
  F64(8),
  /** Two {@link #F32}s: the real part, then the imaginary part. */
  C64(8),
  /** Two {@link #F64}s: the real part, then the imaginary part. */
  C128(16),
  /** Marks the shape of a tuple. */
  TUPLE(0),
  /** Marks the shape of a token, which holds no data and orders side effects. */
  TOKEN(0),
  /** A float with 4 bits of exponent and 3 of fraction, up to 448, with NaN and no infinity. */
  F8E4M3FN(1),
  /** A float with 5 bits of exponent and 2 of fraction: the upper 8 bits of an {@link #F16}. */
  F8E5M2(1),
  /** A signed integer of 4 bits. In a literal each takes a byte, sign-extended. */
  S4(1),
  /** An unsigned integer of 4 bits. In a literal each takes a byte. */
  U4(1);

  private final int byteSize;
  private final String spelling = name().toLowerCase(Locale.ROOT);

  PrimitiveType(int byteSize) {
    this.byteSize = byteSize;
  }

  /** {@return the bytes that one element takes; 0 for a tuple or a token} */
  public int byteSize() {
    return byteSize;
  }

  /** {@return whether this is one of S4 to S64} */
  public boolean isSigned() {
    return this == S4 || this == S8 || this == S16 || this == S32 || this == S64;
  }

  /** {@return whether this is one of U4 to U64} */
  public boolean isUnsigned() {
    return this == U4 || this == U8 || this == U16 || this == U32 || this == U64;
  }

  /** {@return whether this is a signed or unsigned integer, which PRED is not} */
  public boolean isInteger() {
    return isSigned() || isUnsigned();
  }

  /** {@return whether this is a real floating-point type, of any width} */
  public boolean isFloat() {
    return this == F32
        || this == F64
        || this == F16
        || this == BF16
        || this == F8E4M3FN
        || this == F8E5M2;
  }

  /** {@return whether this is C64 or C128} */
  public boolean isComplex() {
    return this == C64 || this == C128;
  }

  /** {@return the type of a complex number's parts, and any other type itself} */
  public PrimitiveType realType() {
    return this == C64 ? F32 : this == C128 ? F64 : this;
  }

  /** {@return the name in HLO text, such as {@code f32}} */
  @Override
  public String toString() {
    return spelling;
  }
}
