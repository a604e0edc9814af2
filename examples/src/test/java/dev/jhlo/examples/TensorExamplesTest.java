package dev.jhlo.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.jhlo.array.Literal;
import dev.jhlo.tensor.Tree;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TensorExamplesTest {
  private static final Path CHECKPOINT = Path.of("examples/llama");

  @TempDir Path folder;

  @Test
  void llamaPicksTheTokensThatHuggingFacesCodePicks() throws IOException {
    int[] expected =
        Stream.of(Files.readString(CHECKPOINT.resolve("tokens.txt")).strip().split(" "))
            .mapToInt(Integer::parseInt)
            .toArray();
    try (var llama = new Llama(CHECKPOINT)) {
      assertThat(llama.generate(new int[] {1, 17, 42, 5}, 40)).isEqualTo(expected);
      assertThat(llama.compilations()).isEqualTo(2);
    }
  }

  @ParameterizedTest
  @CsvSource({"default,llama3,rope_type", "silu,gelu,hidden_act", "llama,gemma,model_type"})
  void aConfigurationThatLlamaLacksIsRefusedByName(String from, String to, String name)
      throws IOException {
    String config =
        Files.readString(CHECKPOINT.resolve("config.json"))
            .replace('"' + from + '"', '"' + to + '"');
    Path file = Files.writeString(folder.resolve("config.json"), config);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> LlamaConfig.read(file))
        .withMessageContainingAll(name, to);
  }

  @Test
  void theEuropeanOptionHasTheFiguresOfBlackAndScholes() {
    List<MonteCarlo.Quote> quotes = MonteCarlo.quote(100, 0.2);
    MonteCarlo.Quote european = quotes.get(0);
    assertThat(european.error()).isBetween(0.03, 0.035);
    assertThat(european.price()).isCloseTo(10.4506, within(3 * european.error()));
    assertThat(european.delta()).isCloseTo(0.6368, within(0.004));
    assertThat(european.vega()).isCloseTo(37.524, within(0.5));
    assertThat(quotes.get(1).price()).isBetween(0.5 * european.price(), 0.7 * european.price());
  }

  @Test
  void theFilterIsAsGoodAsItExpects() {
    Kalman.Errors errors = Kalman.track(1);
    assertThat(errors.sighted()).isCloseTo(1, within(0.05));
    assertThat(errors.filtered()).isLessThan(0.6).isCloseTo(errors.expected(), within(0.04));
  }

  @Test
  void digitsAreLearnedAndAResumedRunReachesTheSameBits() throws IOException {
    Tree<Literal> whole = Digits.train(Digits.start(), 600);
    assertThat(Digits.rightAnswers(whole)).isGreaterThanOrEqualTo(334);

    Path file = folder.resolve("half.safetensors");
    Tree.write(file, Digits.train(Digits.start(), 250));
    Tree<Long> mismatches =
        whole.zip(Digits.train(Tree.read(file), 600), (a, b) -> a.segment().mismatch(b.segment()));
    assertThat(mismatches.toMap().values()).hasSize(19).containsOnly(-1L);
  }
}
