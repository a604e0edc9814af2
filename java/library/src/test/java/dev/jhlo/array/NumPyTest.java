package dev.jhlo.array;

import static dev.jhlo.array.PrimitiveType.F32;
import static dev.jhlo.array.PrimitiveType.S32;
import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.jhlo.internal.memory.Block;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class NumPyTest {
  @TempDir Path folder;

  private static byte[] npy(int version, String dtype, String order, String shape, byte[] data) {
    byte[] dictionary =
        "{'descr': %s, 'fortran_order': %s, 'shape': %s, }\n"
            .formatted(dtype, order, shape)
            .getBytes(ISO_8859_1);
    int prefix = version == 1 ? 10 : 12;
    var file = ByteBuffer.allocate(prefix + dictionary.length + data.length).order(LITTLE_ENDIAN);
    file.put("\u0093NUMPY".getBytes(ISO_8859_1)).putShort((short) version);
    file.putInt(dictionary.length).position(prefix);
    return file.put(dictionary).put(data).array();
  }

  private Path file(byte[] bytes) throws IOException {
    return Files.write(folder.resolve("a"), bytes);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '"',
      textBlock =
          """
          1; '<f4'; False; ();      0000c03f;         f32[] 1.5
          2; '>f4'; False; (1,);    3fc00000;         f32[1] {1.5}
          3; '>c8'; False; ();      3fc0000040000000; c64[] (1.5, 2)
          1; '|V2'; False; (1L,);   c03f;             bf16[1] {1.5}
          1; '<f2'; True;  (1,);    003e;             f16[1] {1.5}
          1; '|u1'; True;  (2, 3);  0104020503ff;     u8[2,3] {{1, 2, 3}, {4, 5, 255}}
          1; '>i2'; True;  (2,1,2); 0001000300020004; s16[2,1,2] {{{1, 2}}, {{3, 4}}}
          1; '<i8'; True;  (3, 0);  "";               s64[3,0] {}
          """)
  void readsWhatNumPyWrites(
      int version, String dtype, String order, String shape, String data, String expected)
      throws IOException {
    Path file = file(npy(version, dtype, order, shape, HexFormat.of().parseHex(data)));
    assertThat(NumPy.readNpy(file)).hasToString(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '"',
      textBlock =
          """
          '|O';           (1,);                     pickled
          '<U1';          (1,);                     dtype is '<U1'
          [('a', '<f4')]; (1,);                     structured
          '<f4';          (2,);                     f32[2], which takes 8 bytes, but 4 follow
          '<f4';          (1000000, 1000000);       takes 4000000000000 bytes, but 4 follow
          '<f4';          (4611686018427387905,);   more than 2^63 bytes
          '<f4';          (99999999999999999999,);  expected a size
          '<f4';          (-1,);                    expected a size
          """)
  void refusesWithTheCause(String dtype, String shape, String cause) throws IOException {
    Path file = file(npy(1, dtype, "False", shape, new byte[4]));
    assertThatThrownBy(() -> NumPy.readNpy(file))
        .isInstanceOf(IOException.class)
        .hasMessageStartingWith(file.toString())
        .hasMessageContaining(cause);
  }

  @Test
  void fortranOrderSpansChunks() throws IOException {
    var data = ByteBuffer.allocate(4 * 300 * 301).order(LITTLE_ENDIAN);
    for (int i = 0; data.hasRemaining(); i++) {
      data.putInt(i % 300 * 301 + i / 300);
    }
    int[] values =
        NumPy.readNpy(file(npy(1, "'<i4'", "True", "(300, 301)", data.array()))).toIntArray();
    assertThat(values).isEqualTo(IntStream.range(0, 300 * 301).toArray());
  }

  @Test
  void predicatesBecomeZeroOrOne() throws IOException {
    Literal read = NumPy.readNpy(file(npy(1, "'|b1'", "False", "(3,)", new byte[] {0, 2, -1})));
    assertThat(read.segment().toArray(JAVA_BYTE)).containsExactly(0, 1, 1);
  }

  @ParameterizedTest
  @EnumSource(names = {"F8E4M3FN", "F8E5M2", "S4", "U4"})
  void aTypeThatNumPyCannotNameIsRefused(PrimitiveType type) {
    Literal array = Literal.zeros(Shape.of(type, 3));
    assertThatThrownBy(() -> NumPy.writeNpy(folder.resolve("narrow"), array))
        .hasMessageContaining("cannot say that an array is " + type);
    assertThat(folder.resolve("narrow")).doesNotExist();
  }

  @ParameterizedTest
  @EnumSource(
      mode = EnumSource.Mode.EXCLUDE,
      names = {"TUPLE", "TOKEN", "F8E4M3FN", "F8E5M2", "S4", "U4"})
  void everyTypeComesBack(PrimitiveType type) throws IOException {
    Literal array = Literal.zeros(Shape.of(type, 3, 7001));
    var random = new Random(1);
    for (long i = 0; i < array.shape().byteSize(); i++) {
      array.segment().set(JAVA_BYTE, i, (byte) random.nextInt(type.byteSize() == 1 ? 2 : 256));
    }
    NumPy.writeNpy(folder.resolve("one"), array);
    NumPy.writeNpz(folder.resolve("stored"), Map.of("größe", array));
    NumPy.writeNpzCompressed(folder.resolve("deflated"), Map.of("größe", array));
    for (Literal read :
        List.of(
            NumPy.readNpy(folder.resolve("one")),
            NumPy.readNpz(folder.resolve("stored")).get("größe"),
            NumPy.readNpz(folder.resolve("deflated")).get("größe"))) {
      assertThat(read.shape()).isEqualTo(array.shape());
      assertThat(read.segment().mismatch(array.segment())).isEqualTo(-1);
    }
  }

  @Test
  void anArchiveThatLiesAboutItsSizeAllocatesNothing() throws IOException {
    byte[] header = npy(1, "'|u1'", "False", "(2000000000,)", new byte[0]);
    Path file = folder.resolve("lie.npz");
    try (var zip = new ZipOutputStream(Files.newOutputStream(file))) {
      zip.putNextEntry(new ZipEntry("x.npy"));
      zip.write(header);
    }
    var bytes = ByteBuffer.wrap(Files.readAllBytes(file)).order(LITTLE_ENDIAN);
    int directory = bytes.getInt(bytes.limit() - 6);
    Files.write(file, bytes.putInt(directory + 24, 2_000_000_000 + header.length).array());
    long before = Block.bytesInUse();
    assertThatThrownBy(() -> NumPy.readNpz(file)).hasMessageContaining("entry x: it claims 2000");
    assertThat(Block.bytesInUse()).isLessThanOrEqualTo(before);
  }

  @Test
  void aFailedWriteLeavesTheOldFile() throws IOException {
    Path file = file(new byte[] {1, 2, 3});
    var arrays = new LinkedHashMap<String, Literal>();
    arrays.put("good", Literal.scalar(1));
    arrays.put("closed", Literal.scalar(2));
    arrays.get("closed").close();
    assertThatThrownBy(() -> NumPy.writeNpz(file, arrays)).hasMessageContaining("closed");
    assertThat(file).hasBinaryContent(new byte[] {1, 2, 3});
    assertThat(folder.toFile().list()).containsExactly("a");
  }

  /** The long form is {@code -Djhlo.fuzz.seconds=600}. */
  @Test
  void mutatedFilesAreReadOrRefusedCleanly() throws IOException {
    Literal array = Literal.of(Shape.of(F32, 2, 3), 1, 2, 3, 4, 5, 6);
    var arrays = new LinkedHashMap<>(Map.of("x", array));
    arrays.put("y", Literal.zeros(Shape.of(S32, 40)));
    Path file = folder.resolve("a");
    NumPy.writeNpz(file, arrays);
    byte[] stored = Files.readAllBytes(file);
    NumPy.writeNpzCompressed(file, arrays);
    byte[][] seeds = {
      npy(1, "'<f4'", "False", "(2, 3)", new byte[24]),
      npy(3, "'>c8'", "True", "(2, 1, 2)", new byte[32]),
      stored,
      Files.readAllBytes(file)
    };
    var random = new Random(Long.getLong("jhlo.fuzz.seed", 1));
    long end =
        System.nanoTime() + Duration.ofSeconds(Long.getLong("jhlo.fuzz.seconds", 0)).toNanos();
    int refused = 0;
    for (int round = 0; round < 4000 || System.nanoTime() < end; round++) {
      Files.write(file, mutate(seeds[round % seeds.length], random));
      try {
        if (round % seeds.length < 2) {
          NumPy.readNpy(file).close();
        } else {
          // Checksums cover an archive's data, so whatever is read must be what was written.
          for (Literal read : NumPy.readNpz(file).values()) {
            assertThat(read.toString()).isIn(array.toString(), arrays.get("y").toString());
            read.close();
          }
        }
      } catch (IOException e) {
        assertThat(e).hasMessageStartingWith(file.toString()).message().doesNotEndWith("null");
        refused++;
      }
    }
    assertThat(refused).isGreaterThan(2000);
  }

  private static byte[] mutate(byte[] seed, Random random) {
    byte[] bytes = seed.clone();
    String syntax = "0123456789(),'{}[]:<>|-OVfiuc ";
    for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
      int at = random.nextInt(bytes.length);
      int run = Math.min(bytes.length - at, 1 + random.nextInt(8));
      switch (random.nextInt(9)) {
        case 0 -> bytes = Arrays.copyOf(bytes, at + 1);
        case 1 -> Arrays.fill(bytes, at, at + run, (byte) (random.nextBoolean() ? 0 : -1));
        case 2 -> System.arraycopy(seed, random.nextInt(seed.length - run), bytes, at, run);
        case 3, 4, 5 -> bytes[at] = (byte) syntax.charAt(random.nextInt(syntax.length()));
        default -> bytes[at] = (byte) (bytes[at] ^ (1 << random.nextInt(8)));
      }
    }
    return bytes;
  }

  @Test
  void anInterruptedThreadWritesAndReads() throws IOException {
    Thread.currentThread().interrupt();
    try {
      NumPy.writeNpy(folder.resolve("a.npy"), Literal.scalar(3));
      NumPy.writeNpz(folder.resolve("a.npz"), Map.of("x", Literal.scalar(4)));
      assertThat(NumPy.readNpy(folder.resolve("a.npy"))).hasToString("s32[] 3");
      assertThat(NumPy.readNpz(folder.resolve("a.npz"))).hasToString("{x=s32[] 4}");
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
  }

  @Test
  void pathsMayLieInsideAJar() throws IOException {
    try (var jar = FileSystems.newFileSystem(folder.resolve("a.jar"), Map.of("create", "true"))) {
      for (int version = 0; version < 2; version++) {
        NumPy.writeNpz(jar.getPath("/a.npz"), Map.of("x", Literal.scalar(version)));
        NumPy.writeNpy(jar.getPath("/a.npy"), Literal.scalar(version));
      }
      assertThat(NumPy.readNpz(jar.getPath("/a.npz"))).hasToString("{x=s32[] 1}");
      assertThat(NumPy.readNpy(jar.getPath("/a.npy"))).hasToString("s32[] 1");
    }
  }

  private static final byte[] SEVEN = npy(1, "'|u1'", "False", "()", new byte[] {7});

  private Path archive(Map<String, byte[]> entries) throws IOException {
    Path file = folder.resolve("archive");
    try (var zip = new ZipOutputStream(Files.newOutputStream(file))) {
      for (var entry : new TreeMap<>(entries).entrySet()) {
        zip.putNextEntry(new ZipEntry(entry.getKey()));
        zip.write(entry.getValue());
      }
    }
    return file;
  }

  @Test
  void entriesThatAreNoArraysAreLeftOutAndNamed() throws IOException {
    byte[] string = npy(1, "'<U1'", "False", "()", new byte[4]);
    Path file = archive(Map.of("README", new byte[9], "arr_0.npy", string, "arr_1.npy", SEVEN));
    var leftOut = new TreeMap<String, String>();
    assertThat(NumPy.readNpz(file, leftOut::put)).hasToString("{arr_1=u8[] 7}");
    assertThat(leftOut).containsOnlyKeys("README", "arr_0");
    assertThat(leftOut.get("arr_0")).contains("<U1");
    Path damaged = archive(Map.of("a.npy", new byte[9], "b.npy", SEVEN));
    assertThatThrownBy(() -> NumPy.readNpz(damaged)).hasMessageContaining("entry a: not an .npy");
  }

  @Test
  void otherKindsOfFileAreNamed() throws IOException {
    Path two = file(ByteBuffer.allocate(2 * SEVEN.length).put(SEVEN).put(SEVEN).array());
    assertThatThrownBy(() -> NumPy.readNpy(two)).hasMessageContaining("several arrays");
    assertThatThrownBy(() -> NumPy.readNpz(two)).hasMessageContaining("one array in the .npy");
    Path packed = file("BZh91AY&SY".getBytes(ISO_8859_1));
    assertThatThrownBy(() -> NumPy.readNpy(packed)).hasMessageContaining("bzip2");
    assertThatThrownBy(() -> NumPy.readNpz(packed)).hasMessageContaining("bzip2");
    byte[] zip = Files.readAllBytes(archive(Map.of("a.npy", SEVEN)));
    zip[new String(zip, ISO_8859_1).indexOf("PK\1\2") + 10] = 12;
    assertThatThrownBy(() -> NumPy.readNpz(file(zip)))
        .hasMessageContaining("compressed with bzip2");
  }
}
