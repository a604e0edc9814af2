package dev.jhlo.internal.formats;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.jhlo.internal.formats.common.Template;
import dev.jhlo.internal.formats.common.TextError;
import dev.jhlo.internal.ir.Computation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Mutates valid programs. Each mutant must be refused with a place and a cause, or else print as
 * text that reads back. {@code -Djhlo.fuzz.seconds} runs it for longer, from {@code
 * -Djhlo.fuzz.seed}.
 */
class TextFuzzTest {
  private static final int BRIEF_ROUNDS = 6000;
  private static final int LARGEST_SEED_BYTES = 12_000;
  private static final Pattern TOKEN = Pattern.compile("\\d+|[A-Za-z_][\\w.-]*|%\\w+|\\S");
  private static final List<String> ODD_TOKENS =
      List.of(
          "",
          "0",
          "1",
          "2",
          "3",
          "-1",
          "64",
          "65",
          "2147483647",
          "2147483648",
          "4611686018427387904",
          "9223372036854775807",
          "-9223372036854775808",
          "1e999",
          "nan",
          "()",
          "{}",
          "[]",
          "<>",
          "\"",
          "\\",
          "?",
          "<=",
          "/*",
          "token[]",
          "!stablehlo.token",
          "tuple<>",
          "tensor<0xi1>",
          "complex<f32>",
          "c64",
          "pred",
          "\0",
          "é");

  private record Seed(String text, List<MatchResult> tokens) {}

  @Test
  void mutantsAreReadOrCleanlyRefused() throws IOException {
    var seeds = new ArrayList<Seed>();
    for (Path file :
        Programs.in(
            Path.of(System.getProperty("jhlo.fuzz.programs", Programs.FOLDER.toString())))) {
      if (Files.size(file) <= LARGEST_SEED_BYTES) {
        String text = Files.readString(file);
        // The hand-written programs have the rarest syntax, so they are drawn more often.
        int weight = file.getParent().equals(Programs.FOLDER) ? 20 : 1;
        seeds.addAll(
            Collections.nCopies(weight, new Seed(text, TOKEN.matcher(text).results().toList())));
      }
    }
    var random = new Random(Long.getLong("jhlo.fuzz.seed", 1));
    long deadline = System.nanoTime() + Long.getLong("jhlo.fuzz.seconds", 0) * 1_000_000_000;
    var faults = new TreeMap<String, String>();
    int rounds = 0;
    int accepted = 0;
    for (; rounds < BRIEF_ROUNDS || System.nanoTime() < deadline; rounds++) {
      String mutant =
          mutate(
              seeds.get(random.nextInt(seeds.size())),
              seeds.get(random.nextInt(seeds.size())),
              random);
      try {
        accepted += isAccepted(mutant) ? 1 : 0;
      } catch (RuntimeException | Error e) {
        List<StackTraceElement> frames =
            Stream.of(e.getStackTrace())
                .filter(frame -> frame.getClassName().startsWith("dev."))
                .limit(3)
                .toList();
        faults.putIfAbsent(
            e.getClass() + " at " + frames, "mutant " + rounds + ": " + e.getMessage());
      }
    }
    System.out.println(rounds + " mutants, of which " + accepted + " were valid");
    assertTrue(
        faults.isEmpty(),
        () -> faults.entrySet().stream().map(Object::toString).collect(Collectors.joining("\n")));
    assertTrue(
        accepted > 0 && accepted < rounds / 2,
        "the mutations must both break programs and spare some");
  }

  private static boolean isAccepted(String mutant) {
    Computation computation;
    try {
      Template template = ProgramText.template(mutant);
      if (template.isSymbolic()) {
        return false;
      }
      computation = ProgramFiles.concrete(template).computation();
    } catch (TextError e) {
      // The JDK's own exceptions of this class, such as a bad format string, are not refusals.
      if (e.getCause() != null
          && !e.getCause().getStackTrace()[0].getClassName().startsWith("dev.jhlo")) {
        throw (RuntimeException) e.getCause();
      }
      assertTrue(e.getMessage().startsWith("line "), e.getMessage());
      return false;
    }
    assertEquals(
        computation.resultShape(), ProgramText.parse(ProgramText.print(computation)).resultShape());
    return true;
  }

  private static String mutate(Seed seed, Seed other, Random random) {
    var text = new StringBuilder(seed.text());
    // From the end to the start, so that the tokens before each change stay where they were.
    int index = seed.tokens().size();
    for (int changes = 1 + random.nextInt(2); changes > 0 && index > 0; changes--) {
      index =
          changes == 1 && index < seed.tokens().size()
              ? Math.max(0, index - 1 - random.nextInt(12))
              : random.nextInt(index);
      MatchResult token = seed.tokens().get(index);
      int last = Math.min(index + random.nextInt(12), seed.tokens().size() - 1);
      int end = Math.max(Math.min(seed.tokens().get(last).end(), text.length()), token.start());
      switch (random.nextInt(12)) {
        case 0 -> text.setLength(token.start());
        case 1, 2 -> text.delete(token.start(), end);
        case 3 -> text.insert(token.start(), text.substring(token.start(), end));
        case 4 ->
            text.insert(random.nextInt(token.start(), token.end()), (char) random.nextInt(256));
        case 5, 6, 7 ->
            text.replace(
                token.start(), token.end(), ODD_TOKENS.get(random.nextInt(ODD_TOKENS.size())));
        default ->
            text.replace(
                token.start(),
                token.end(),
                tokenLike(token.group(), random.nextBoolean() ? seed : other, random));
      }
    }
    return text.toString();
  }

  /** A token of the same kind, if one turns up: those get past the syntax, to the shape rules. */
  private static String tokenLike(String original, Seed source, Random random) {
    String token = original;
    for (int tries = 0; tries < 20; tries++) {
      token = source.tokens().get(random.nextInt(source.tokens().size())).group();
      if (Character.getType(token.charAt(0)) == Character.getType(original.charAt(0))
          && token.contains("hlo.") == original.contains("hlo.")) {
        break;
      }
    }
    return token;
  }
}
