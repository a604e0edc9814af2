"""Records what NumPy and JAX give for the functions of dev.jhlo.tensor, for RecordedResultsTest.

usage: bench/xla/python scripts/record/tensors.py FILE.npz

A function is tried on every input of its table. Where NumPy refuses one, nothing is recorded, and
jhlo must refuse it too.
"""

import sys
import warnings
from collections.abc import Callable
from typing import Any

import jax
import jax.numpy as jnp
import numpy as np
import scipy
from jax import lax, nn, random

jax.config.update("jax_enable_x64", True)
warnings.simplefilter("ignore")
Table = dict[str, Callable[[Any], Any]]


def wave(*sizes: int) -> Any:
    return np.sin(np.arange(np.prod(sizes, dtype=int)) ** 2.0 + 1).reshape(sizes)


def ints(x: Any) -> Any:
    return np.floor(np.nan_to_num(x, posinf=0, neginf=0) * 9).astype(np.int32)


def put(x: Any, index: Any, value: Any, add: bool = False) -> Any:
    y = np.array(x)
    if add:
        np.add.at(y, index, value)
    else:
        y[index] = value
    return y


def along(function: Callable[..., Any]) -> Callable[[Any], Any]:
    """Over the last axis, which NumPy sometimes grants a scalar."""
    return lambda x: function(x, axis=range(x.ndim)[-1])


def reductions(function: Callable[..., Any]) -> Callable[[Any], Any]:
    return lambda x: (function(x), function(x[..., None], axis=(-1, 0)[: 1 + min(1, x.ndim)]))


def scan(x: Any) -> Any:
    return lax.scan(lambda s, row: (s * 0.5 + row, s.sum()), jnp.ones(x.shape[1:]), x)


ROWS, COLUMNS = np.array([[1], [-2]]), np.array([0, -1, 0])
ARRAYS: Table = {
    "constants": lambda x: (np.full(x.shape, 0.1), np.zeros(x.shape), np.eye(x.size)),
    "unary": lambda x: [
        f(x)
        for f in (np.negative, np.abs, np.sign, np.floor, np.ceil, np.sqrt, np.exp, np.expm1)
        + (np.log, np.log1p, np.sin, np.cos, np.tan, np.tanh, np.square, np.isfinite)
        + (scipy.special.expit, scipy.special.erf, lambda y: np.round(y * 5))
        + (lambda y: 1 / np.sqrt(y), lambda y: scipy.special.gammaln(abs(y)))
    ],
    "binary": lambda x: [
        f(x, y)
        for f in (np.add, np.subtract, np.multiply, np.divide, np.floor_divide, np.mod, np.power)
        + (np.maximum, np.minimum, np.equal, np.not_equal, np.less, np.less_equal, np.greater)
        + (np.greater_equal,)
        for y in (wave(2, 1), 0.1)
    ],
    "integers": lambda x: (
        [f(ints(x), y) for f in (np.floor_divide, np.mod) for y in (4, -4, 0)]
        + [ints(x) & 5, ints(x) | 5, ~ints(x), (ints(x) * 14).astype(np.int8).sum(), (x > 0).sum()]
    ),
    "choices": lambda x: (
        np.where(x > 0, x, wave(2, 1)),
        np.where(x > 0, x, 7),
        np.clip(x, -0.5, 0.25),
        np.arctan2(x, wave(2, 1)),
    ),
    **{name: reductions(getattr(np, name)) for name in "sum prod mean std max min any all".split()},
    "variance": reductions(np.var),
    "logSumExp": reductions(lambda x, axis=None: np.log(np.exp(x).sum(axis))),
    "keepDims": lambda x: [
        f(x, axis=range(x.ndim)[-1], keepdims=True)
        for f in (np.sum, np.prod, np.mean, np.var, np.std, np.max, np.min, scipy.special.logsumexp)
    ],
    "argMax": along(np.argmax),
    "argMin": lambda x: np.argmin(x, range(x.ndim)[0]),
    "cumulative": lambda x: (along(np.cumsum)(x), np.cumprod(x, 0)),
    "softmax": lambda x: (along(nn.softmax)(x), nn.log_softmax(x, 0)),
    "sort": lambda x: (along(np.sort)(x), np.argsort(x, 0, kind="stable")),
    "topK": lambda x: lax.top_k(x, 3),
    "oneHot": lambda x: nn.one_hot(ints(x), 5),
    "fft": lambda x: (
        along(jnp.fft.fft)(ints(x) * 1.0),  # An infinity spreads as each algorithm has it.
        jnp.fft.ifft(x, axis=0).real,
        jnp.fft.fft(x, axis=0).imag,
    ),
    "rfft": lambda x: (np.fft.rfft(x, axis=0), np.fft.irfft(np.fft.rfft(x, axis=0), 7, 0)),
    "reshape": lambda x: (x.reshape(-1), x[..., None], x[None].squeeze(0), x.T),
    "reshapeRest": lambda x: x.reshape(2, -1, 3),
    "axes": lambda x: (np.swapaxes(x, 0, -1), x.transpose(-1, 0, 1), np.flip(x, -2)),
    "broadcastTo": lambda x: np.broadcast_to(x, (5, 2, 6)),
    "join": lambda x: (np.stack([x, -x], -1), np.concatenate([x, x * 2, x], -1)),
    "split": lambda x: [*np.split(x, 2, -1), np.pad(x, [(1, 2)] + [(0, 0)] * (x.ndim - 1))],
    "triangles": lambda x: (np.diagonal(x, 0, -2, -1), np.tril(x), np.triu(x)),
    "matmul": lambda x: (
        x @ wave(x.shape[-1]),
        x @ wave(3, 1, x.shape[-1], 2),
        wave(2, x.shape[-1]) @ x[..., None],
    ),
    "einsum": lambda x: (
        np.einsum("...,...", x, x),
        np.einsum("...,iij,kj,k->i...", x, wave(3, 3, 2), wave(4, 1), wave(4)),
        np.einsum("ba,...", wave(2, 3), x),
    ),
    "ranges": lambda x: (x[1:], x[..., ::-2], x[None, -9:-1, ..., None], x[..., 4:1:-1], x[3:1]),
    "index": lambda x: (x[-1], x[..., 1], x[..., COLUMNS], x[ROWS], x[..., 1:3]),
    "indexArrays": lambda x: (x[:, ROWS, COLUMNS], x[ROWS, :, COLUMNS], x[1, 1:, COLUMNS]),
    "setRanges": lambda x: (put(x, np.s_[1:], 5), put(x, np.s_[..., ::-2], x[..., ::2], True)),
    "set": lambda x: (
        put(x, np.s_[..., -1], 5),
        put(x, np.s_[..., 1:3], wave(2)),
        put(x, np.s_[..., COLUMNS], wave(3), True),
        put(x, np.s_[..., 1], 7),
    ),
    "setArrays": lambda x: put(x, np.s_[ROWS, ::2, COLUMNS[:2]], wave(2, 2, 1)),
    "takeAlongAxis": lambda x: np.take_along_axis(x, along(np.argsort)(x)[..., ::-2], -1),
    "scan": scan,
    "activations": lambda x: [
        f(x)
        for f in (nn.relu, nn.leaky_relu, nn.elu, nn.gelu, nn.silu, nn.softplus)
        + (lambda y: nn.gelu(y, approximate=False),)
    ],
    "norms": lambda x: (
        along(nn.standardize)(x) * wave(x.shape[-1]) + 2,
        x / np.sqrt((x * x).mean(-1, keepdims=True) + 1e-5) * wave(x.shape[-1]),
        (x - wave(x.shape[-1])) / np.sqrt(3 + 1e-5) * 2 + 1,
    ),
    "embedding": lambda x: wave(40, 3)[ints(x)],
    "crossEntropy": lambda x: (
        -nn.log_softmax(x)[..., 1],
        -(nn.log_softmax(x) * wave(x.shape[-1]) ** 2).sum(-1),
    ),
    "random": lambda x: draws(x.shape),
    "dropout": lambda x: np.where(
        random.bernoulli(random.key(3), np.float32(0.75), x.shape), x / 0.75, 0
    ),
    "categorical": lambda x: random.categorical(random.key(4), x),
}


def draws(shape: tuple[int, ...]) -> Any:
    key = random.fold_in(random.split(random.key(2**40 + 7), 3)[2], 11)
    return (
        random.key_data(key),
        *[random.uniform(key, shape, t).astype(float) for t in ("f8", "f4", "f2", jnp.bfloat16)],
        random.normal(key, shape, "f8"),
        random.normal(key, shape, "f4"),
        random.bernoulli(key, np.float32(0.3), shape),
        random.randint(key, shape, -5, 1000, "i4"),
        random.randint(key, shape, -(2**31), 2**31 - 9, "i4"),
        random.permutation(key, 2000 if shape == (6,) else int(np.prod(shape))),
    )


def lu(a: Any) -> Any:
    packed, _, rows = lax.linalg.lu(a)
    least = min(a.shape[-2:])
    lower = np.tril(packed, -1)[..., :least] + np.eye(a.shape[-2], least)
    return rows, lower, np.triu(packed)[..., :least, :]


def side(a: Any) -> Any:
    return wave(a.shape[-2], 2).astype(a.dtype)


def gram(a: Any) -> Any:
    return a @ a.conj().swapaxes(-1, -2) + np.eye(a.shape[-2])


MATRICES: Table = {
    "solve": lambda a: (np.linalg.solve(a, side(a)), np.linalg.solve(a, side(a)[:, 0])),
    "solveTriangular": lambda a: np.linalg.solve(np.triu(a), side(a)),
    "inverse": np.linalg.inv,
    "determinant": np.linalg.det,
    "leastSquares": lambda a: (
        np.linalg.pinv(a) @ side(a),
        np.linalg.pinv(np.concatenate([a, a], -1)) @ side(a)[:, 0],
    ),
    "cholesky": lambda a: np.linalg.cholesky(gram(a)),
    "lu": lu,
    "qr": lambda a: tuple(np.linalg.qr(a)),
    "eigh": lambda a: (np.linalg.eigvalsh(gram(a)), abs(np.linalg.eigh(gram(a))[1][..., -1:])),
    "svd": lambda a: [abs(part) for part in np.linalg.svd(a, full_matrices=False)],
}


def attention(x: Any) -> Any:
    keys, values = wave(x.shape[0], 3, 2, 4), -wave(x.shape[0], 3, 2, 4) ** 2
    scores = np.einsum("bqhd,bkhd->bhqk", x, keys.repeat(3, 2)) / 2
    allowed = wave(6, x.shape[1], 3) < 0.9
    return [
        np.einsum("bhqk,bkhd->bqhd", nn.softmax(given), values.repeat(3, 2))
        for given in (scores, np.where(allowed, scores, -1e30))
    ]


def rotary(x: Any) -> Any:
    angles = np.arange(x.shape[1])[:, None, None] * 500.0 ** (-np.arange(2) / 2)
    turned = (x[..., :2] + 1j * x[..., 2:]) * np.exp(1j * angles)
    return np.concatenate([turned.real, turned.imag], -1)


def conv(x: Any, filters: Any, stride: int, padding: str) -> Any:
    groups = x.shape[-1] // filters.shape[-2]
    roles = ("NHWC", "HWIO", "NHWC")
    return lax.conv_general_dilated(
        x, filters, (stride, stride), padding, None, None, roles, groups
    )


IMAGES: Table = {
    "conv": lambda x: (conv(x, wave(3, 2, 4, 5), 1, "SAME"), conv(x, wave(2, 2, 2, 6), 2, "VALID")),
    "pools": lambda x: (
        lax.reduce_window(x, -np.inf, lax.max, (1, 3, 3, 1), (1, 2, 2, 1), "SAME"),
        lax.reduce_window(x, 0.0, lax.add, (1, 2, 2, 1), (1, 2, 2, 1), "VALID") / 4,
    ),
    "attention": attention,
    "rotary": rotary,
}

ODD = np.array([[np.nan, -0.0, 0.0, 0.5, 0.5, -np.inf], [0.1, np.inf, -0.3, 0.1, -2, 0.7]])
INPUTS = {
    "arrays": (ARRAYS, [wave(), wave(2, 0), wave(6), wave(3, 2, 4), ODD]),
    "matrices": (
        MATRICES,
        [wave(4, 4), wave(5, 3), wave(2, 3, 4), wave(2, 1, 3, 3), wave(0, 3, 3), wave(0, 0), wave()]
        + [wave(3, 3) + 1j * wave(3, 3).T ** 2],
    ),
    "images": (IMAGES, [wave(2, 5, 6, 4), wave(0, 5, 6, 4), wave(1, 1, 6, 4), wave()]),
}

if __name__ == "__main__":
    recorded = {}
    for group, (table, inputs) in INPUTS.items():
        for number, given in enumerate(inputs):
            recorded[f"{group}.{number}.input"] = given
            for name, function in table.items():
                try:
                    results = jax.tree.leaves(function(np.asarray(given)))
                except (ValueError, IndexError, TypeError, np.linalg.LinAlgError):
                    continue
                # One array for all of a function's results, each after its rank and sizes.
                recorded[f"{group}.{number}.{name}"] = np.concatenate(
                    [
                        part
                        for r in map(np.asarray, results)
                        for parts in [[r.real, r.imag] if np.iscomplexobj(r) else [r]]
                        for p in parts
                        for part in ([p.ndim, *p.shape], p.ravel().astype(float))
                    ]
                )
    np.savez_compressed(sys.argv[1], **recorded)
