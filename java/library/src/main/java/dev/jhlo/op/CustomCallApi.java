package dev.jhlo.op;

/**
 * The C calling conventions of a custom call's target. Only {@link #STATUS_RETURNING_UNIFIED}
 * passes the call's opaque bytes, and only {@link #TYPED_FFI} its attributes.
 */
public enum CustomCallApi {
  /** {@code void target(void* out, void** in)}. */
  ORIGINAL,
  /** {@code void target(void* out, void** in, status)}. */
  STATUS_RETURNING,
  /** {@code void target(void* out, void** in, const char* opaque, size_t length, status)}. */
  STATUS_RETURNING_UNIFIED,
  /** XLA's typed foreign function interface. */
  TYPED_FFI
}
