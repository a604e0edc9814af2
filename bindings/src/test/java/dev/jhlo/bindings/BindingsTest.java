package dev.jhlo.bindings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.ValueLayout;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;

class BindingsTest {
  @Test
  void bindingsWereGeneratedFromTheseHeaders() throws Exception {
    var headers = new ArrayList<>(List.of(Path.of("native/include/jhlo/kernels.h")));
    try (var files = Files.newDirectoryStream(Path.of("native/include/jhlo/kernels"), "*.h")) {
      files.forEach(headers::add);
    }
    var digests = new ArrayList<String>();
    for (Path header : headers) {
      byte[] digest = MessageDigest.getInstance("SHA-256").digest(Files.readAllBytes(header));
      digests.add(HexFormat.of().formatHex(digest) + "  " + header);
    }
    assertThat(Files.readAllLines(Path.of("bindings/src/generated/headers.sha256")))
        .as("a header has changed: run bindings/regenerate")
        .containsExactlyInAnyOrderElementsOf(digests);
  }

  @Test
  void loadingTwiceIsHarmless() {
    NativeLibrary.load();
    NativeLibrary.load();
    assertThat(Kernels.jhlo_abi_version()).isEqualTo(Kernels.JHLO_ABI_VERSION());
    assertThat(NativeLibrary.loadOptional("jhlo_absent")).isEmpty();
  }

  @Test
  void openBlasRunsOnOneThread() throws Throwable {
    var threads =
        Linker.nativeLinker()
            .downcallHandle(
                OpenBlas.symbol("openblas_get_num_threads"),
                FunctionDescriptor.of(ValueLayout.JAVA_INT));
    assertThat((int) threads.invokeExact()).isEqualTo(1);
    assertThat(OpenBlas.description()).startsWith("OpenBLAS 0.3");
    assertThatThrownBy(() -> OpenBlas.symbol("cblas_absent")).hasMessageContaining("cblas_absent");
  }

  @Test
  void unsupportedPlatformIsNamed() {
    assertThat(Platform.name("Linux", "aarch64")).isEqualTo("linux-aarch64");
    for (String system : List.of("Windows 11", "Mac OS X", "Linux with musl")) {
      assertThatThrownBy(() -> Platform.name(system, "amd64"))
          .hasMessage(
              "jhlo does not support "
                  + system
                  + " on amd64: it runs on Linux with glibc, on x86-64 and aarch64");
    }
  }
}
