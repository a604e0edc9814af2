package dev.jhlo.internal.machine;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CachesTest {
  @TempDir Path folder;

  /** Each cache is its level, its type and its size, as Linux writes them. */
  private Caches read(String... caches) throws IOException {
    for (int i = 0; i < caches.length; i++) {
      Path cache = Files.createDirectories(folder.resolve("index" + i));
      String[] words = caches[i].split(" ", -1);
      Files.writeString(cache.resolve("level"), words[0] + "\n");
      Files.writeString(cache.resolve("type"), words[1] + "\n");
      Files.writeString(cache.resolve("size"), words[2] + "\n");
    }
    return Caches.read(folder.toString());
  }

  @Test
  void instructionCachesAndSharedCachesDoNotCount() throws IOException {
    assertThat(read("1 Data 48K", "1 Instruction 64K", "3 Unified 32768K", "2 Unified 1280K"))
        .isEqualTo(new Caches(48 << 10, 1280 << 10));
  }

  @Test
  void whatLinuxDoesNotSayIsTheLeast() throws IOException {
    assertThat(read()).isEqualTo(Caches.LEAST);
    assertThat(read("1 Data 64K")).isEqualTo(new Caches(64 << 10, Caches.LEAST.level2()));
    assertThat(read("1 Data much", "2 Unified ")).isEqualTo(Caches.LEAST);
  }

  @Test
  void implausibleSizesAreBounded() throws IOException {
    assertThat(read("1 Data 0K", "2 Unified 0K")).isEqualTo(Caches.LEAST);
    assertThat(read("1 Data 4096K", "2 Unified 65536K")).isEqualTo(Caches.MOST);
  }
}
