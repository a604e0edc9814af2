"""Times one step of Adam on three networks, after checking that the engines agree on it.

Run it from the project's root, through `bench/run training`. jhlo runs the step twice: as it
differentiates the loss itself, and as JAX has differentiated it. XLA:CPU and eager PyTorch follow.
"""

import argparse
import json
import os
import pathlib
import statistics
import subprocess
import tempfile
from collections.abc import Callable
from typing import Any

import jax
import jax.numpy as jnp
import numpy as np
import torch
from jax import lax, nn
from race import median_ms
from torch.nn import functional

Array = Any
RANDOM = np.random.default_rng(0)
HEADS = 6


def normal(*sizes: int) -> Array:
    return (RANDOM.normal(size=sizes) / np.sqrt(np.prod(sizes[:-1]))).astype(np.float32)


def cross_entropy(logits: Array, labels: Array) -> Array:
    return -jnp.take_along_axis(nn.log_softmax(logits), labels[:, None], 1).mean()


def mlp(w: list[Array], x: Array, labels: Array) -> Array:
    return cross_entropy(nn.relu(nn.relu(x @ w[0] + w[1]) @ w[2] + w[3]) @ w[4] + w[5], labels)


def torch_mlp(w: list[Array], x: Array, labels: Array) -> Array:
    x = torch.addmm(w[3], torch.addmm(w[1], x, w[0]).relu(), w[2]).relu()
    return functional.cross_entropy(torch.addmm(w[5], x, w[4]), labels.long())


def cnn(w: list[Array], x: Array, labels: Array) -> Array:
    for filters in w[:2]:
        x = lax.conv_general_dilated(
            x, filters, (1, 1), "SAME", None, None, ("NHWC", "HWIO", "NHWC")
        )
        x = lax.reduce_window(nn.relu(x), -np.inf, lax.max, (1, 2, 2, 1), (1, 2, 2, 1), "VALID")
    return cross_entropy(x.reshape(len(x), -1) @ w[2], labels)


def torch_cnn(w: list[Array], x: Array, labels: Array) -> Array:
    x = x.permute(0, 3, 1, 2)  # A view: PyTorch's channels-last format.
    for filters in w[:2]:
        x = functional.conv2d(x, filters.permute(3, 2, 0, 1), padding=1)
        x = functional.max_pool2d(x.relu(), 2)
    return functional.cross_entropy(x.permute(0, 2, 3, 1).flatten(1) @ w[2], labels.long())


def block(w: list[Array], x: Array) -> Array:
    """TensorBenchmark has the same in Java."""

    def norm(y: Array, scale: Array, offset: Array) -> Array:
        centred = y - y.mean(-1, keepdims=True)
        return centred * lax.rsqrt((centred**2).mean(-1, keepdims=True) + 1e-5) * scale + offset

    parts = jnp.split(norm(x, w[0], w[1]) @ w[2], 3, -1)
    q, k, v = (part.reshape(*x.shape[:2], HEADS, -1) for part in parts)
    scores = jnp.einsum("bqhd,bkhd->bhqk", q, k) * q.shape[-1] ** -0.5
    weights = nn.softmax(jnp.where(jnp.tri(x.shape[1], dtype=bool), scores, -1e30))
    x = x + jnp.einsum("bhqk,bkhd->bqhd", weights, v).reshape(x.shape) @ w[3]
    return x + nn.gelu(norm(x, w[4], w[5]) @ w[6]) @ w[7]


def transformer(w: list[Array], x: Array, target: Array) -> Array:
    return ((block(w, x) - target) ** 2).mean()


def torch_transformer(w: list[Array], x: Array, target: Array) -> Array:
    parts = (functional.layer_norm(x, x.shape[-1:], w[0], w[1]) @ w[2]).chunk(3, -1)
    q, k, v = (part.unflatten(-1, (HEADS, -1)).transpose(1, 2) for part in parts)
    mixed = functional.scaled_dot_product_attention(q, k, v, is_causal=True)
    x = x + mixed.transpose(1, 2).flatten(2) @ w[3]
    wide = functional.layer_norm(x, x.shape[-1:], w[4], w[5]) @ w[6]
    return functional.mse_loss(x + functional.gelu(wide, approximate="tanh") @ w[7], target)


def layers(*sizes: tuple[int, ...]) -> list[Array]:
    return [normal(*each) for each in sizes]


NETWORKS: dict[str, tuple[Callable[..., Array], Callable[..., Array], list[Array], list[Array]]] = {
    "mlp": (
        mlp,
        torch_mlp,
        layers((784, 512), (512,), (512, 256), (256,), (256, 10), (10,)),
        [normal(128, 784) * 11, RANDOM.integers(0, 10, 128, np.int32)],
    ),
    "cnn": (
        cnn,
        torch_cnn,
        layers((3, 3, 1, 32), (3, 3, 32, 64), (3136, 10)),
        [normal(32, 28, 28, 1) * 158, RANDOM.integers(0, 10, 32, np.int32)],
    ),
    "transformer": (
        transformer,
        torch_transformer,
        layers((384,), (384,), (384, 1152), (384, 384), (384,), (384,), (384, 1536), (1536, 384)),
        [normal(4, 128, 384) * 22, normal(4, 128, 384) * 22],
    ),
}


def adam(loss: Callable[..., Array], count: int) -> Callable[..., list[Array]]:
    """From the weights, both means, the step and the data, to the loss and the new state."""

    def step(*given: Array) -> list[Array]:
        w, m, v = (list(given[i * count : (i + 1) * count]) for i in range(3))
        t = given[3 * count] + 1
        value, g = jax.value_and_grad(loss)(w, *given[3 * count + 1 :])
        m = [0.9 * a + 0.1 * b for a, b in zip(m, g)]
        v = [0.999 * a + 0.001 * b * b for a, b in zip(v, g)]
        first, second = 1 / (1 - 0.9**t), 1 / (1 - 0.999**t)
        w = [a - 1e-3 * (b * first) / (jnp.sqrt(c * second) + 1e-8) for a, b, c in zip(w, m, v)]
        return [value, *w, *m, *v, t]

    return step


def output(*words: object) -> str:
    return subprocess.run(
        list(map(str, words)), stdout=subprocess.PIPE, text=True, check=True
    ).stdout


def measure(name: str, folder: pathlib.Path, options: argparse.Namespace) -> None:
    loss, torch_loss, weights, data = NETWORKS[name]
    count = len(weights)
    means = [np.full_like(w, start) for start in (0.01, 1e-4) for w in weights]
    inputs = [*weights, *means, np.int32(9), *data]
    np.savez(folder / f"{name}.in.npz", *inputs)
    step = jax.jit(adam(loss, count))
    ours, theirs, forward = (folder / f"{name}{end}" for end in (".hlo", ".mlir", ".loss.mlir"))
    theirs.write_text(step.lower(*inputs).as_text())
    forward.write_text(jax.jit(loss).lower(weights, *data).as_text())
    ours.write_text(output("bench/run", "step", forward, count))
    given = "--input", folder / f"{name}.in.npz"
    output("./jhlo", "run", ours, *given, "--output", folder / "got.npz")
    for got, want in zip(np.load(folder / "got.npz").values(), step(*inputs), strict=True):
        assert np.linalg.norm(got - want) <= 1e-3 * np.linalg.norm(want), f"{name}: they disagree"

    tensors = [torch.tensor(w, requires_grad=True) for w in weights]
    batch = [torch.tensor(array) for array in data]
    # The other engines start each step from the same weights. These must not move far either.
    optimizer = torch.optim.Adam(tensors, 1e-9, fused=True)
    assert np.isclose(torch_loss(tensors, *batch).item(), loss(weights, *data), rtol=1e-3)

    def torch_step() -> None:
        optimizer.zero_grad()
        torch_loss(tensors, *batch).backward()
        optimizer.step()

    placed = jax.device_put(inputs)
    rounds = [
        [
            json.loads(output("./jhlo", "bench", program, *given, "--json"))["median_us"] / 1e3
            for program in (ours, theirs)
        ]
        + [median_ms(lambda: jax.block_until_ready(step(*placed)), 2), median_ms(torch_step, 2)]
        for _ in range(options.rounds)
    ]
    times = "".join(f"{statistics.median(column):12.2f}" for column in zip(*rounds))
    scratch = [int(output("./jhlo", "explain", program).split()[-2]) for program in (ours, theirs)]
    print(f"{name:12}{times}{scratch[0] / 1e6:12.1f}{scratch[1] / 1e6:12.1f}", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", default=list(NETWORKS))
    parser.add_argument("--rounds", type=int, default=1)
    parser.add_argument("--keep", type=pathlib.Path, help="leave the programs in this folder")
    parser.add_argument("--block", action="store_true", help="print TensorBenchmark's program")
    options = parser.parse_args()
    if options.block:
        _, _, weights, data = NETWORKS["transformer"]
        print(jax.jit(block).lower(weights, data[0]).as_text(), end="")
        return
    torch.set_num_threads(len(os.sched_getaffinity(0)))
    titles = "network", "jhlo ms", "JAX's ms", "XLA ms", "PyTorch ms", "jhlo MB", "JAX's MB"
    print(f"{titles[0]:12}" + "".join(f"{title:>12}" for title in titles[1:]))
    with tempfile.TemporaryDirectory() as scratch:
        for name in options.names:
            measure(name, options.keep or pathlib.Path(scratch), options)


if __name__ == "__main__":
    main()
