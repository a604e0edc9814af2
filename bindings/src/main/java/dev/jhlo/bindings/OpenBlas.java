package dev.jhlo.bindings;

import java.io.File;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SymbolLookup;
import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReference;
import java.net.URI;
import java.net.URL;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * OpenBLAS, loaded on first use from the {@code org.bytedeco:openblas} platform jar. It runs on the
 * calling thread only, and its integers are 32-bit. It and its runtime are private copies, which
 * nothing else in the process shares, whatever is loaded first.
 */
public final class OpenBlas {
  private static final String LIBRARY = "libopenblas.so.0";

  /** Its Fortran runtime, each before those that need it. Not every platform has them all. */
  private static final List<String> RUNTIME =
      List.of("libgcc_s.so.1", "libquadmath.so.0", "libgfortran.so.5");

  private static @Nullable SymbolLookup symbols;

  private OpenBlas() {}

  /**
   * {@return the address of a function, valid for ever}
   *
   * @param name such as {@code cblas_sgemm}, {@code sgetrf_} or {@code LAPACKE_sgetrf_work}
   * @throws UnsatisfiedLinkError if OpenBLAS does not load, or has no such function
   */
  public static synchronized MemorySegment symbol(String name) {
    if (symbols == null) {
      symbols = load();
    }
    Optional<MemorySegment> found = symbols.find(name);
    if (found.isEmpty()) {
      throw new UnsatisfiedLinkError("OpenBLAS has no function " + name);
    }
    return found.get();
  }

  /** {@return OpenBLAS's version, its build options and the processor it has chosen kernels for} */
  public static String description() {
    MemorySegment getter = symbol("openblas_get_config");
    var handle =
        Linker.nativeLinker().downcallHandle(getter, FunctionDescriptor.of(Kernels.C_POINTER));
    try {
      return ((MemorySegment) handle.invokeExact()).getString(0).strip();
    } catch (Throwable e) {
      throw new LinkageError("cannot call OpenBLAS", e);
    }
  }

  private static SymbolLookup load() {
    NativeLibrary.load();
    Path chosen = NativeLibrary.inChosenFolder(LIBRARY);
    if (chosen == null) {
      return NativeLibrary.symbols(NativeCache.load(libraries(), new PrivateLoader()).toString());
    }
    try {
      // Another class loader may have made the copy.
      return NativeLibrary.symbols(
          Kernels.JHLO_PRIVATE_PREFIX().getString(0).concat(LIBRARY.substring("lib".length())));
    } catch (IllegalArgumentException notYet) {
      try {
        return loadChosen(chosen, true);
      } catch (UnsatisfiedLinkError noCopy) {
        // A sandbox may forbid files in memory, and another build may need more from its folder.
        return loadChosen(chosen, false);
      }
    }
  }

  /** Loads from {@code jhlo.nativeDir}, where nothing may be written. */
  private static SymbolLookup loadChosen(Path library, boolean copied) {
    var loader = new NativeLibrary.PlainLoader();
    for (String name : RUNTIME) {
      Path runtime = NativeLibrary.inChosenFolder(name);
      if (runtime != null) {
        loader.load(copied ? privateCopyInMemory(runtime) : runtime);
      }
    }
    Path file = copied ? privateCopyInMemory(library) : library;
    loader.load(file);
    return NativeLibrary.symbols(file.toString());
  }

  /** The copy is never closed, since the dynamic linker would take its name for another's. */
  private static Path privateCopyInMemory(Path file) {
    try (Arena arena = Arena.ofConfined()) {
      int descriptor = Kernels.jhlo_copy_to_memory(arena.allocateFrom(file.toString()));
      Path copy = Path.of("/proc/self/fd", Integer.toString(descriptor));
      if (descriptor < 0 || !NativeLibrary.makePrivate(copy)) {
        throw new UnsatisfiedLinkError("cannot copy " + file);
      }
      return copy;
    }
  }

  private static final class PrivateLoader extends NativeLibrary.PlainLoader {
    @Override
    public boolean wantsPrivateCopy() {
      return true;
    }
  }

  private static List<URL> libraries() {
    URL library = find(LIBRARY);
    if (library == null) {
      throw new UnsatisfiedLinkError(
          "jhlo cannot find OpenBLAS: put org.bytedeco:openblas with the classifier "
              + Platform.ofOpenBlas()
              + " on the class path or the module path");
    }
    var libraries = new ArrayList<URL>();
    for (String name : RUNTIME) {
      URL runtime = find(name);
      if (runtime != null) {
        libraries.add(runtime);
      }
    }
    libraries.add(library);
    return libraries;
  }

  private static @Nullable URL find(String fileName) {
    String resource = String.join("/", "org/bytedeco/openblas", Platform.ofOpenBlas(), fileName);
    URL found = OpenBlas.class.getClassLoader().getResource(resource);
    return found != null ? found : findOnModulePath(resource);
  }

  /**
   * The platform jar's module requires all of JavaCPP, so nothing of ours requires it, and no class
   * loader sees it when it is on the module path.
   */
  private static @Nullable URL findOnModulePath(String resource) {
    String module = "org.bytedeco.openblas." + Platform.ofOpenBlas().replace('-', '.');
    for (String entry : System.getProperty("jdk.module.path", "").split(File.pathSeparator)) {
      Optional<ModuleReference> jar = ModuleFinder.of(Path.of(entry)).find(module);
      if (jar.isPresent()) {
        try (var reader = jar.get().open()) {
          Optional<URI> found = reader.find(resource);
          return found.isPresent() ? found.get().toURL() : null;
        } catch (IOException e) {
          throw new UnsatisfiedLinkError("jhlo cannot read OpenBLAS in " + entry + ": " + e);
        }
      }
    }
    return null;
  }
}
