package dev.jhlo.examples;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;

/**
 * What {@link Llama} needs of a config.json. Absent settings have Hugging Face's defaults.
 *
 * @param groups the heads of keys and values
 * @param base of the rotary positions
 * @param tied whether the embeddings are also the last layer's weights
 */
record LlamaConfig(
    int layers, int groups, int headSize, double epsilon, double base, boolean tied) {
  /** A name and the start of its value, at any depth. No name that matters here occurs twice. */
  private static final Pattern SETTING = Pattern.compile("\"(\\w+)\"\\s*:\\s*\"?([^\",}\\s]*)");

  /** Settings that change the mathematics, with the one value that is implemented. */
  private static final Map<String, String> SUPPORTED =
      Map.of(
          "model_type", "llama",
          "hidden_act", "silu",
          "rope_type", "default",
          "type", "default",
          "partial_rotary_factor", "1.0",
          "sliding_window", "null",
          "quantization_config", "null");

  static LlamaConfig read(Path file) throws IOException {
    var settings = new HashMap<String, String>();
    SETTING
        .matcher(Files.readString(file))
        .results()
        .forEach(m -> settings.put(m.group(1), m.group(2)));
    settings.values().removeIf("null"::equals);
    new TreeMap<>(SUPPORTED)
        .forEach(
            (name, supported) -> {
              if (!settings.getOrDefault(name, supported).equals(supported)) {
                String within =
                    name.endsWith("type") && supported.equals("default") ? " (rope_scaling)" : "";
                throw new IllegalArgumentException(
                    "%s: %s%s is %s, but only %s is supported"
                        .formatted(file, name, within, settings.get(name), supported));
              }
            });
    for (String name : List.of("hidden_size", "num_attention_heads", "num_hidden_layers")) {
      if (!settings.containsKey(name)) {
        throw new IllegalArgumentException(file + " has no " + name);
      }
    }
    int heads = Integer.parseInt(settings.get("num_attention_heads"));
    int headSize = Integer.parseInt(settings.get("hidden_size")) / Math.max(1, heads);
    return new LlamaConfig(
        Integer.parseInt(settings.get("num_hidden_layers")),
        Integer.parseInt(settings.getOrDefault("num_key_value_heads", String.valueOf(heads))),
        Integer.parseInt(settings.getOrDefault("head_dim", String.valueOf(headSize))),
        Double.parseDouble(settings.getOrDefault("rms_norm_eps", "1e-6")),
        Double.parseDouble(settings.getOrDefault("rope_theta", "10000")),
        Boolean.parseBoolean(settings.get("tie_word_embeddings")));
  }
}
