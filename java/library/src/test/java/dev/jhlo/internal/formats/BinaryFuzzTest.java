package dev.jhlo.internal.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.jhlo.array.Literal;
import dev.jhlo.array.Safetensors;
import dev.jhlo.array.Shape;
import dev.jhlo.internal.formats.common.Template;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Damaged files must be refused with a cause, or be read. {@code -Djhlo.fuzz.seconds} sets how long
 * each reader is tried, and {@code -Djhlo.fuzz.seed} the mutations.
 */
class BinaryFuzzTest {
  private static final Path EXPORTS = Programs.FOLDER.resolve("exports");

  @TempDir Path folder;

  private interface Reader {
    void read(Path file) throws IOException;
  }

  private void fuzz(List<byte[]> originals, Reader reader) throws IOException {
    var random = new Random(Long.getLong("jhlo.fuzz.seed", 1));
    long end = System.nanoTime() + Long.getLong("jhlo.fuzz.seconds", 2) * 1_000_000_000L;
    int refused = 0;
    for (int round = 0; round < 200 || System.nanoTime() < end; round++) {
      byte[] bytes = originals.get(random.nextInt(originals.size()));
      bytes =
          Arrays.copyOf(
              bytes, random.nextInt(10) == 0 ? 1 + random.nextInt(bytes.length) : bytes.length);
      for (int i = random.nextInt(3); i >= 0; i--) {
        int place = random.nextInt(bytes.length);
        int[] choices = {
          0,
          0xFF,
          random.nextInt(),
          bytes[place] + 2,
          bytes[place] ^ 1 << random.nextInt(8),
          bytes[random.nextInt(bytes.length)]
        };
        bytes[place] = (byte) choices[random.nextInt(choices.length)];
      }
      try {
        reader.read(Files.write(folder.resolve("mutant"), bytes));
      } catch (IllegalArgumentException | IOException e) {
        assertThat(e.getMessage()).as("round %s", round).isNotBlank();
        refused++;
      }
    }
    assertThat(refused).isGreaterThan(20);
  }

  @Test
  void serializedPrograms() throws IOException {
    var originals = new ArrayList<byte[]>();
    try (Stream<Path> files = Files.list(EXPORTS)) {
      for (Path file : files.filter(path -> path.toString().endsWith(".jax")).sorted().toList()) {
        originals.add(Files.readAllBytes(file));
      }
    }
    fuzz(
        originals,
        file -> {
          Template template = ProgramFiles.open(file);
          var shapes = new ArrayList<Shape>();
          for (Shape shape : template.parameterShapes()) {
            shapes.add(
                shape.isArray()
                    ? Shape.of(
                        shape.type(),
                        Arrays.stream(shape.dimensions())
                            .map(size -> size == 0 ? 8 : size)
                            .toArray())
                    : shape);
          }
          template.at(shapes);
        });
  }

  @Test
  void safetensors() throws IOException {
    Path file = folder.resolve("original");
    Safetensors.write(
        file,
        new TreeMap<>(Map.of("a\n", Literal.of(new int[][] {{1, 2}}), "b", Literal.scalar(true))));
    Files.copy(file, folder.resolve("shard"));
    fuzz(
        List.of(
            Files.readAllBytes(file),
            "{\"weight_map\":{\"b\":\"shard\"}}".getBytes(StandardCharsets.UTF_8)),
        Safetensors::read);
  }

  @Test
  void aNewerVersionIsRefusedByItsNumber() throws IOException {
    String bytes = Files.readString(EXPORTS.resolve("int4_wraps.jax"), StandardCharsets.ISO_8859_1);
    Path file =
        Files.writeString(
            folder.resolve("newer"),
            bytes.replaceFirst("StableHLO_v1\\.1.", "StableHLO_v1.42"),
            StandardCharsets.ISO_8859_1);
    assertThatThrownBy(() -> ProgramFiles.open(file))
        .hasMessageContainingAll("newer: ", "StableHLO 1.42.0");
  }
}
