package dev.jhlo.examples;

import static dev.jhlo.array.PrimitiveType.F32;
import static dev.jhlo.array.PrimitiveType.S32;

import dev.jhlo.array.Literal;
import dev.jhlo.array.Shape;
import dev.jhlo.tensor.Index;
import dev.jhlo.tensor.Jit;
import dev.jhlo.tensor.Layers;
import dev.jhlo.tensor.Tensor;
import dev.jhlo.tensor.Tree;
import dev.jhlo.tensor.TreeJit;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Continues a prompt with a Llama checkpoint as Hugging Face saves it, always taking the likeliest
 * token. It compiles once for the prompt and once for single tokens, and writes its cache in place.
 *
 * <p>The arguments are the checkpoint's folder, how many tokens to add, and the prompt's tokens.
 */
public final class Llama implements AutoCloseable {
  private final LlamaConfig config;
  private final Tree<Literal> weights;
  private final TreeJit next = Jit.ofTree(this::forward, "cache");

  Llama(Path folder) throws IOException {
    config = LlamaConfig.read(folder.resolve("config.json"));
    var all = new HashMap<String, Literal>();
    try (var shards = Files.newDirectoryStream(folder, "*.safetensors")) {
      for (Path shard : shards) {
        all.putAll(Tree.read(shard).toMap());
      }
    }
    weights = Tree.of(all);
  }

  public static void main(String[] arguments) {
    try {
      if (arguments.length < 3) {
        throw new IllegalArgumentException("expected FOLDER COUNT TOKEN...");
      }
      int[] prompt = Stream.of(arguments).skip(2).mapToInt(Integer::parseInt).toArray();
      try (var llama = new Llama(Path.of(arguments[0]))) {
        int[] tokens = llama.generate(prompt, Integer.parseInt(arguments[1]));
        System.out.println(
            IntStream.of(tokens).mapToObj(String::valueOf).collect(Collectors.joining(" ")));
      }
    } catch (IOException | IllegalArgumentException e) {
      System.err.println("Llama: " + (e instanceof IOException ? e : e.getMessage()));
      System.exit(2);
    }
  }

  /** The prompt, and that many more tokens. */
  int[] generate(int[] prompt, int count) {
    long words = weights.get("model.embed_tokens.weight").shape().dimension(0);
    if (count < 0 || IntStream.of(prompt).anyMatch(token -> token < 0 || token >= words)) {
      throw new IllegalArgumentException(
          "the count must not be negative, and tokens are from 0 to " + (words - 1));
    }
    int[] tokens = Arrays.copyOf(prompt, prompt.length + count);
    Shape cache = Shape.of(F32, tokens.length, config.groups(), config.headSize());
    Tree<Literal> state = Tree.of("tokens", Literal.of(prompt)).with("position", Literal.scalar(0));
    for (int layer = 0; layer < config.layers(); layer++) {
      state =
          state
              .with("cache.keys." + layer, Literal.zeros(cache))
              .with("cache.values." + layer, Literal.zeros(cache));
    }
    for (int i = prompt.length; i < tokens.length; i++) {
      state = next.run(state);
      tokens[i] = state.get("tokens").toIntArray()[0];
    }
    return tokens;
  }

  /** Reads some tokens into the cache, and gives the same state with the one that follows. */
  private Tree<Tensor> forward(Tree<Tensor> state) {
    Tensor start = state.get("position");
    long length = state.get("tokens").size(0);
    Tensor positions = Tensor.arange(length).add(start);
    Index rows = Index.window(start, length);
    Tensor table = Tensor.of(weights.get("model.embed_tokens.weight"));
    Tensor x = Layers.embedding(table, state.get("tokens")).asType(F32);
    for (int i = 0; i < config.layers(); i++) {
      String layer = "model.layers." + i + ".";
      Tensor normed = norm(x, layer + "input_layernorm");
      Tensor queries =
          Layers.rotary(heads(normed, layer + "self_attn.q_proj"), positions, config.base());
      Tensor newKeys =
          Layers.rotary(heads(normed, layer + "self_attn.k_proj"), positions, config.base());
      Tensor keys = state.get("cache.keys." + i).set(newKeys, rows);
      Tensor values =
          state.get("cache.values." + i).set(heads(normed, layer + "self_attn.v_proj"), rows);
      state = state.with("cache.keys." + i, keys).with("cache.values." + i, values);

      Tensor past = Tensor.arange(keys.size(0)).le(positions.expandDims(1));
      Tensor attended = Layers.attention(queries, keys, values, past).reshape(length, -1);
      x = x.add(linear(attended, layer + "self_attn.o_proj"));

      normed = norm(x, layer + "post_attention_layernorm");
      Tensor gate = Layers.silu(linear(normed, layer + "mlp.gate_proj"));
      x = x.add(linear(gate.mul(linear(normed, layer + "mlp.up_proj")), layer + "mlp.down_proj"));
    }
    Tensor last = norm(x.get(Index.from(-1)), "model.norm");
    Tensor logits = linear(last, config.tied() ? "model.embed_tokens" : "lm_head");
    return state.with("tokens", logits.argMax(-1).asType(S32)).with("position", start.add(length));
  }

  private Tensor heads(Tensor x, String name) {
    return linear(x, name).reshape(x.size(0), -1, config.headSize());
  }

  private Tensor linear(Tensor x, String name) {
    Tensor product = Tensor.einsum("ti,oi->to", x, weight(name + ".weight"));
    return weights.toMap().containsKey(name + ".bias")
        ? product.add(weight(name + ".bias"))
        : product;
  }

  private Tensor norm(Tensor x, String name) {
    return Layers.rmsNorm(x, weight(name + ".weight"), config.epsilon());
  }

  /** The compiler keeps bf16 weights as they are, and widens them as it multiplies. */
  private Tensor weight(String name) {
    return Tensor.of(weights.get(name)).asType(F32);
  }

  long compilations() {
    return next.compilations();
  }

  @Override
  public void close() {
    next.close();
  }
}
