package dev.jhlo.array;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.jhlo.testing.RandomLiterals;
import java.io.IOException;
import java.lang.foreign.ValueLayout;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SafetensorsTest {
  @TempDir Path folder;

  private Path file(String name, String header, int... data) throws IOException {
    byte[] text = header.replace('\'', '"').getBytes(StandardCharsets.UTF_8);
    ByteBuffer all =
        ByteBuffer.allocate(8 + text.length + data.length)
            .order(ByteOrder.LITTLE_ENDIAN)
            .putLong(text.length)
            .put(text);
    for (int value : data) {
      all.put((byte) value);
    }
    return Files.write(folder.resolve(name), all.array());
  }

  @Test
  void everyTypeComesBackInOrder() throws IOException {
    var arrays = new LinkedHashMap<String, Literal>();
    for (PrimitiveType type : RandomLiterals.ELEMENT_TYPES) {
      if (type != PrimitiveType.C128) {
        arrays.put("\"é\n" + type, new RandomLiterals(1).special(Shape.of(type, 3, 1)));
      }
    }
    arrays.put("f8", Literal.of(Shape.of(PrimitiveType.F8E5M2), 1.5f));
    arrays.put("empty", Literal.zeros(Shape.of(PrimitiveType.F32, 0, 2)));
    arrays.put("mapped", new RandomLiterals(2).special(Shape.of(PrimitiveType.F32, 300_000)));
    Path file = folder.resolve("all.safetensors");
    Safetensors.write(file, arrays);
    Map<String, Literal> read = Safetensors.read(file);
    Safetensors.write(file, read); // Over the file that they are views of.
    assertThat(read.keySet()).containsExactlyElementsOf(arrays.keySet());
    arrays.forEach(
        (name, array) ->
            assertThat(read.get(name).segment().mismatch(array.segment())).isEqualTo(-1));
    arrays.forEach((name, array) -> assertThat(read.get(name).shape()).isEqualTo(array.shape()));
    assertThat(read.get("mapped").segment().isMapped()).isTrue();
  }

  @Test
  void unalignedDataAndNullMetadata() throws IOException {
    String header =
        "{'__metadata__':null,'b':{'dtype':'BOOL','shape':[],'data_offsets':[0,1]},'x':{'dtype':'I32','shape':[1],'data_offsets':[1,5]}}  ";
    Map<String, Literal> read = Safetensors.read(file("odd", header, 7, 1, 1, 0, 0));
    assertThat(read.get("b").segment().get(ValueLayout.JAVA_BYTE, 0)).isEqualTo((byte) 1);
    assertThat(read.get("x").toInt()).isEqualTo(257);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "{'x':{'dtype':'F32','shape':[1000000000000],'data_offsets':[0,4000000000000]}} | the file is cut off",
        "{'x':{'dtype':'U8','shape':[3],'data_offsets':[0,2]}} | has the offsets [0, 2]",
        "{'x':{'dtype':'U8','shape':[-1],'data_offsets':[0,2]}} | not negative",
        "{'x':{'dtype':'F4','shape':[2],'data_offsets':[0,1]}} | the dtype F4",
        "{'x':{'dtype':'U8','shape':[2],'data_offsets':[0,2]},'y':{'dtype':'U8','shape':[1],'data_offsets':[1,2]}} | overlaps",
        "{'x':1,'x':2} | twice",
        "{'x': | expected a value"
      })
  void aLyingHeaderIsNamed(String header, String cause) throws IOException {
    Path file = file("bad", header, 1, 2);
    assertThatThrownBy(() -> Safetensors.read(file))
        .isInstanceOf(IOException.class)
        .hasMessageContainingAll(file.toString(), cause);
  }

  @Test
  void anIndexKeepsToItsFolder() throws IOException {
    Safetensors.write(
        folder.resolve("one"), Map.of("a", Literal.scalar(1), "unlisted", Literal.scalar(0)));
    Files.writeString(
        folder.resolve("pointer"),
        "version https://git-lfs.github.com/spec/v1\noid sha256:00\nsize 9\n");
    Path index = folder.resolve("model.safetensors.index.json");
    String text = "{\"metadata\": {\"total_size\": 4}, \"weight_map\": {\"a\": \"%s\"}}";
    assertThat(Safetensors.read(Files.writeString(index, text.formatted("one"))))
        .containsOnlyKeys("a");
    Map.of(
            "sub/../../one",
            "in the index's folder",
            "/etc/one",
            "in the index's folder",
            "pointer",
            "Git LFS")
        .forEach(
            (shard, cause) ->
                assertThatThrownBy(
                        () -> Safetensors.read(Files.writeString(index, text.formatted(shard))))
                    .hasMessageContaining(cause));
  }
}
