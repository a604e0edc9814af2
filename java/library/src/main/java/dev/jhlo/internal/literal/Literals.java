package dev.jhlo.internal.literal;

import dev.jhlo.array.Literal;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.memory.Storage;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;

/**
 * What the compiler and the runtime may do with a {@link Literal}, and users may not.
 *
 * <pre>{@code
 * Literal result = Literals.uninitialized(shape);
 * Storage storage = Literals.storage(result);
 * long address = storage.pin(); // Throws if the literal is closed; allocates nothing.
 * try {
 *   fill(address);
 * } finally {
 *   storage.unpin();
 * }
 * }</pre>
 */
public final class Literals {
  private static final MethodHandle CREATE;
  private static final MethodHandle STORAGE;

  static {
    try {
      var inside = MethodHandles.privateLookupIn(Literal.class, MethodHandles.lookup());
      CREATE =
          inside.findConstructor(
              Literal.class, MethodType.methodType(void.class, Shape.class, Storage.class));
      STORAGE = inside.findVirtual(Literal.class, "storage", MethodType.methodType(Storage.class));
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("Literal has changed under Literals", e);
    }
  }

  private Literals() {}

  /** Returns an array of a static shape, whose every byte the caller must write. */
  public static Literal uninitialized(Shape shape) {
    return of(shape, Storage.allocate(shape.byteSize()));
  }

  /** Returns an array of a static shape that takes over storage of exactly its size. */
  public static Literal of(Shape shape, Storage storage) {
    try {
      return (Literal) CREATE.invokeExact(shape, storage);
    } catch (RuntimeException | Error e) {
      throw e;
    } catch (Throwable e) {
      throw new LinkageError("the constructor throws nothing checked", e);
    }
  }

  /** Returns the memory of an array. Tuples and tokens have none. */
  public static Storage storage(Literal array) {
    try {
      return (Storage) STORAGE.invokeExact(array);
    } catch (RuntimeException | Error e) {
      throw e;
    } catch (Throwable e) {
      throw new LinkageError("the accessor throws nothing checked", e);
    }
  }
}
