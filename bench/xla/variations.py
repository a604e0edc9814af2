"""The benchmark programs at other sizes, layouts and types, and other programs beside them.

They guard against tuning that helps only the main suite. Each returns (function, arguments).
"""

from functools import partial

import jax
import jax.numpy as jnp
import numpy as np
import workloads as main
from jax import lax
from workloads import F32, Array, Maker, Program, Rng, normal

WORKLOADS: dict[str, Maker] = {
    "matmul_odd": partial(main.matmul, m=333, k=517, n=291),
    "matmul_skinny": partial(main.matmul, m=5, k=4096, n=1000),
    "gelu_narrow": partial(main.bias_gelu, rows=100_000, width=10),
    "softmax_narrow": partial(main.softmax, rows=100_000, width=10),
    "softmax_wide": partial(main.softmax, rows=16, width=50_257),
    "layer_norm_64": partial(main.layer_norm, rows=16384, width=64),
    "argsort_short": partial(main.argsort, rows=8192, width=24),
    "resnet_batch": partial(main.resnet18, batch=8, size=64),
    "gpt_long": partial(main.gpt_prefill, tokens=512, width=256, heads=8, depth=2),
    "lstm_wide": partial(main.lstm, steps=30, batch=64, width=256),
    "mlp_batch": partial(main.mlp_latency, sizes=(300, 200, 100, 7), batch=33),
    "bag_narrow": partial(main.embedding_bag, width=8, lookups=100_000, bags=5000),
}


def workload(make: Maker) -> Maker:
    WORKLOADS[make.__name__] = make
    return make


@workload
def transpose(rng: Rng) -> Program:
    return lambda x: x.T, (normal(rng, 2000, 1500),)


@workload
def to_channels_first(rng: Rng) -> Program:
    def convert(images: Array, mean: Array, deviation: Array) -> Array:
        return ((images.astype(F32) / 255 - mean) / deviation).transpose(0, 3, 1, 2)

    images = rng.integers(0, 256, (8, 224, 224, 3), np.uint8)
    return convert, (images, normal(rng, 3), 1 + rng.random(3, F32))


@workload
def column_moments(rng: Rng) -> Program:
    return lambda x: (x.mean(0), x.var(0)), (normal(rng, 20_000, 100) + 1,)


@workload
def total_norm(rng: Rng) -> Program:
    return jnp.linalg.norm, (normal(rng, 3_000_017),)


@workload
def batch_norm_nchw(rng: Rng) -> Program:
    def normalize(x: Array, gain: Array) -> Array:
        mean, variance = x.mean((0, 2, 3), keepdims=True), x.var((0, 2, 3), keepdims=True)
        return jax.nn.relu((x - mean) * lax.rsqrt(variance + 1e-5) * gain[:, None, None])

    return normalize, (normal(rng, 16, 64, 28, 28), normal(rng, 64))


@workload
def rms_norm_bf16(rng: Rng) -> Program:
    def normalize(x: Array) -> Array:
        wide = x.astype(jnp.bfloat16).astype(F32)
        return wide * lax.rsqrt((wide * wide).mean(-1, keepdims=True) + 1e-6)

    return normalize, (normal(rng, 1024, 2048),)


@workload
def rotary(rng: Rng) -> Program:
    def rotate(x: Array, angle: Array) -> Array:
        a, b = jnp.split(x, 2, -1)
        cos, sin = jnp.cos(angle)[:, None], jnp.sin(angle)[:, None]
        return jnp.concatenate([a * cos - b * sin, b * cos + a * sin], -1)

    return rotate, (normal(rng, 1024, 16, 64), normal(rng, 1024, 32))


@workload
def pool_nchw(rng: Rng) -> Program:
    def pool(x: Array) -> Array:
        largest = lax.reduce_window(x, -np.inf, lax.max, (1, 1, 3, 3), (1, 1, 2, 2), "SAME")
        return lax.reduce_window(largest, 0.0, lax.add, (1, 1, 2, 2), (1, 1, 2, 2), "VALID")

    return pool, (normal(rng, 8, 32, 112, 112),)


@workload
def nbody(rng: Rng) -> Program:
    def accelerations(x: Array, mass: Array) -> Array:
        d = x[None] - x[:, None]
        return (d * (mass * lax.rsqrt((d * d).sum(-1) + 0.01) ** 3)[..., None]).sum(1)

    return accelerations, (normal(rng, 1024, 3), rng.random(1024, F32))


@workload
def game_of_life(rng: Rng) -> Program:
    def step(_: Array, board: Array) -> Array:
        shifts = [(i, j) for i in (-1, 0, 1) for j in (-1, 0, 1) if i or j]
        count = sum(jnp.roll(board, shift, (0, 1)) for shift in shifts)
        return ((count == 3) | ((board == 1) & (count == 2))).astype(np.uint8)

    return lambda b: lax.fori_loop(0, 20, step, b), (rng.integers(0, 2, (512, 512), np.uint8),)


@workload
def mandelbrot(rng: Rng) -> Program:
    def escape(cx: Array, cy: Array) -> Array:
        def step(_: Array, state: Array) -> Array:
            x, y, count = state
            inside = x * x + y * y < 4
            x, y = jnp.where(inside, x * x - y * y + cx, x), jnp.where(inside, 2 * x * y + cy, y)
            return x, y, count + inside

        start = jnp.zeros_like(cx), jnp.zeros_like(cx), jnp.zeros(cx.shape, np.int32)
        return lax.fori_loop(0, 20, step, start)[2]

    return escape, (rng.uniform(-2, 1, (400, 400)), rng.uniform(-1, 1, (400, 400)))


@workload
def jacobi_3d(rng: Rng) -> Program:
    def step(_: Array, u: Array) -> Array:
        middle = slice(1, -1)
        around = u[2:, middle, middle] + u[:-2, middle, middle] + u[middle, 2:, middle]
        around += u[middle, :-2, middle] + u[middle, middle, 2:] + u[middle, middle, :-2]
        return u.at[middle, middle, middle].set(around / 6)

    return lambda u: lax.fori_loop(0, 10, step, u), (normal(rng, 66, 66, 66, dtype=float),)


@workload
def conjugate_gradient(rng: Rng) -> Program:
    def solve(a: Array, b: Array) -> Array:
        return jax.scipy.sparse.linalg.cg(lambda x: a @ x, b, tol=0, maxiter=30)[0]

    root = rng.standard_normal((400, 400))
    return solve, (root @ root.T + 800 * np.eye(400), rng.standard_normal(400))


@workload
def logistic_regression(rng: Rng) -> Program:
    def train(x: Array, y: Array) -> Array:
        gradient = jax.grad(lambda w: jnp.logaddexp(0, -y * (x @ w)).mean())
        return lax.fori_loop(0, 100, lambda _, w: w - 0.5 * gradient(w), jnp.zeros(20, F32))

    return train, (normal(rng, 2000, 20), np.sign(normal(rng, 2000)))


@workload
def viterbi(rng: Rng) -> Program:
    def best(transition: Array, emissions: Array) -> Array:
        def step(score: Array, emission: Array) -> Array:
            return (score[:, None] + transition).max(0) + emission, None

        return lax.scan(step, emissions[0], emissions)[0]

    return best, (normal(rng, 48, 48), normal(rng, 2000, 48))


@workload
def transformer_gradient(rng: Rng) -> Program:
    forward, (embedding, layers, ids) = main.gpt_prefill(rng, 128, 128, 4, 2, 1024)
    loss = jax.grad(lambda p, ids: main.cross_entropy(forward(*p, ids), ids))
    return loss, ((embedding, layers), ids)


@workload
def scanned_layers(rng: Rng) -> Program:
    def forward(weights: Array, x: Array) -> Array:
        return lax.scan(lambda h, w: (jnp.tanh(h @ w), None), x, weights)[0]

    return forward, (normal(rng, 12, 512, 512, scale=0.04), normal(rng, 4, 512))


@workload
def dropout(rng: Rng) -> Program:
    def drop(key: Array, x: Array) -> Array:
        return jnp.where(jax.random.bernoulli(key, F32(0.9), x.shape), x / 0.9, 0)

    return drop, (np.array([1, 2], np.uint32), normal(rng, 512, 1024))


@workload
def quantize(rng: Rng) -> Program:
    def to_bytes(x: Array) -> Array:
        scale = jnp.abs(x).max(-1, keepdims=True) / 128
        return jnp.clip(jnp.floor(x / 4) + 3, -127, 127).astype(np.int8), scale

    return to_bytes, (normal(rng, 2048, 1024, scale=100),)


@workload
def matmul_s8(rng: Rng) -> Program:
    x, w = (rng.integers(-128, 128, (rows, 1024), np.int8) for rows in (256, 1024))
    return partial(jnp.matmul, preferred_element_type=np.int32), (x, w)


@workload
def matmul_bf16(rng: Rng) -> Program:
    def multiply(x: Array, w: Array) -> Array:
        narrow = x.astype(jnp.bfloat16), w.astype(jnp.bfloat16)
        return jnp.matmul(*narrow, preferred_element_type=F32)

    return multiply, (normal(rng, 512, 768), normal(rng, 768, 768))


@workload
def matmul_3x3(rng: Rng) -> Program:
    return jnp.matmul, (normal(rng, 50_000, 3, 3), normal(rng, 50_000, 3, 3))


@workload
def to_grey(rng: Rng) -> Program:
    def convert(image: Array) -> Array:
        weighted = image.astype(np.int32) * np.array([77, 150, 29], np.int32)
        return (weighted.sum(-1, dtype=np.int32) >> 8).astype(np.uint8)

    return convert, (rng.integers(0, 256, (1080, 1920, 3), np.uint8),)


@workload
def floor_division(rng: Rng) -> Program:
    return lambda x: x // 7 + x % 10, (rng.integers(-(10**6), 10**6, 1_000_000, np.int32),)


@workload
def bilinear_warp(rng: Rng) -> Program:
    def warp(image: Array, places: Array) -> Array:
        return jax.scipy.ndimage.map_coordinates(image, list(places), 1)

    return warp, (normal(rng, 512, 512), rng.uniform(0, 511, (2, 512, 512)).astype(F32))


@workload
def binary_search(rng: Rng) -> Program:
    return jnp.searchsorted, (np.sort(normal(rng, 10_000)), normal(rng, 100_000))


@workload
def moving_sum(rng: Rng) -> Program:
    def sums(x: Array) -> Array:
        return lax.reduce_window(x, 0.0, lax.add, (1, 50), (1, 1), "VALID")

    return sums, (normal(rng, 64, 10_000),)


@workload
def forward_algorithm(rng: Rng) -> Program:
    def likelihood(transition: Array, emissions: Array) -> Array:
        def step(score: Array, emission: Array) -> Array:
            return jax.nn.logsumexp(score[:, None] + transition, 0) + emission, None

        return lax.scan(step, emissions[0], emissions)[0]

    return likelihood, (normal(rng, 16, 16), normal(rng, 2000, 16))


@workload
def sobel(rng: Rng) -> Program:
    def edges(image: Array) -> Array:
        p = image.astype(np.int16)
        right, left = (p[:-2, s] + 2 * p[1:-1, s] + p[2:, s] for s in np.s_[2:, :-2])
        below, above = (p[s, :-2] + 2 * p[s, 1:-1] + p[s, 2:] for s in np.s_[2:, :-2])
        return jnp.minimum(abs(right - left) + abs(below - above), 255).astype(np.uint8)

    return edges, (rng.integers(0, 256, (1080, 1920), np.uint8),)


@workload
def alpha_blend(rng: Rng) -> Program:
    def blend(a: Array, b: Array, alpha: Array) -> Array:
        mixed = a.astype(np.uint16) * alpha + b.astype(np.uint16) * (255 - alpha)
        return (mixed >> 8).astype(np.uint8)

    return blend, tuple(rng.integers(0, 256, (720, 1280, n), np.uint8) for n in (3, 3, 1))


@workload
def upsample_nchw(rng: Rng) -> Program:
    return lambda x: x.repeat(2, 2).repeat(2, 3), (normal(rng, 4, 32, 64, 64),)


@workload
def quaternions(rng: Rng) -> Program:
    def multiply(p: Array, q: Array) -> Array:
        (a, b, c, d), (w, x, y, z) = ([v[:, i] for i in range(4)] for v in (p, q))
        real, i = a * w - b * x - c * y - d * z, a * x + b * w + c * z - d * y
        j, k = a * y - b * z + c * w + d * x, a * z + b * y - c * x + d * w
        return jnp.stack([real, i, j, k], -1)

    return multiply, (normal(rng, 200_000, 4), normal(rng, 200_000, 4))


@workload
def skinny_bf16(rng: Rng) -> Program:
    x, w = (normal(rng, rows, 1024).astype(jnp.bfloat16) for rows in (32, 1024))
    return partial(jnp.matmul, preferred_element_type=F32), (x, w)


@workload
def moving_average(rng: Rng) -> Program:
    def smooth(xs: Array) -> Array:
        return lax.scan(lambda mean, x: (0.9 * mean + 0.1 * x,) * 2, xs[0], xs)[1]

    return smooth, (normal(rng, 10_000, 32),)


@workload
def burgers(rng: Rng) -> Program:
    def step(_: Array, u: Array) -> Array:
        left, right = jnp.roll(u, 1), jnp.roll(u, -1)
        return u - 0.05 * u * (right - left) + 0.2 * (left - 2 * u + right)

    return lambda u: lax.fori_loop(0, 2000, step, u), (normal(rng, 256, scale=0.1),)


@workload
def shortest_paths(rng: Rng) -> Program:
    def through(k: Array, d: Array) -> Array:
        return jnp.minimum(d, d[:, k, None] + d[None, k])

    return lambda d: lax.fori_loop(0, 200, through, d), (rng.random((200, 200), F32),)


@workload
def pack_bits(rng: Rng) -> Program:
    return lambda x: jnp.packbits(x > 0), (normal(rng, 2_000_000),)


@workload
def hessian(rng: Rng) -> Program:
    def rosenbrock(x: Array) -> Array:
        return (100 * (x[1:] - x[:-1] ** 2) ** 2 + (1 - x[:-1]) ** 2).sum()

    return jax.hessian(rosenbrock), (rng.standard_normal(500),)
