"""Builds handlers.cc, and checks that JAX and jhlo get the same results and errors from it.

Needs JAX and a C++ compiler. Arguments, if there are any, are the command that starts jhlo.
"""

import ctypes
import pathlib
import subprocess
import sys
import tempfile
from collections.abc import Callable
from typing import Any

import jax
import numpy as np

HERE = pathlib.Path(__file__).resolve().parent
JHLO = sys.argv[1:] or [str(HERE.parents[1] / "jhlo")]

Program = Callable[[jax.Array], Any]
# The results, or the message of an error.
Outcome = list[np.ndarray] | str


def polynomial(x: jax.Array) -> Any:
    results = (
        jax.ShapeDtypeStruct(x.shape, np.float32),
        jax.ShapeDtypeStruct(x.shape[1:], np.float64),
    )
    return jax.ffi.ffi_call("polynomial", results, input_layouts=[(1, 0)])(
        x,
        coefficients=np.array([0.5, -2, 3], np.float32),
        label="quadratic",
        negate=True,
        bounds={"limit": np.int64(100)},
    )


def add_later(step: int) -> Program:
    def program(x: jax.Array) -> Any:
        result = jax.ShapeDtypeStruct(x.shape, x.dtype)
        call = jax.ffi.ffi_call("add_later", result, input_output_aliases={0: 0})
        return call(x, step=np.int32(step)), x

    return program


def build(folder: pathlib.Path) -> pathlib.Path:
    library = folder / "libhandlers.so"
    flags = ["-std=c++17", "-shared", "-fPIC", "-pthread", "-isystem", jax.ffi.include_dir()]
    subprocess.run(["c++", *flags, HERE / "handlers.cc", "-o", library], check=True)
    loaded = ctypes.CDLL(str(library))
    for name in ("polynomial", "add_later"):
        jax.ffi.register_ffi_target(name, jax.ffi.pycapsule(getattr(loaded, name)), platform="cpu")
    return library


def in_jax(program: Program, x: np.ndarray) -> Outcome:
    try:
        return [np.asarray(result) for result in jax.jit(program)(x)]
    except (jax.errors.JaxRuntimeError, ValueError) as error:
        return str(error).strip()


def in_jhlo(text: str, x: np.ndarray, library: pathlib.Path) -> Outcome:
    program, argument, results = (library.with_name(name) for name in ("p", "x.npy", "y.npz"))
    program.write_text(text)
    np.save(argument, x)
    options = [f"--plugin={library}", f"--input={argument}", f"--output={results}"]
    command = [*JHLO, "run", str(program), *options]
    done = subprocess.run(command, capture_output=True, text=True)
    if done.returncode:
        return done.stderr.strip()
    with np.load(results) as archive:
        return [archive[name] for name in archive]


def agree(expected: Outcome, actual: Outcome) -> bool:
    if isinstance(expected, str) or isinstance(actual, str):
        # jhlo puts the name of the target first.
        return isinstance(expected, str) and isinstance(actual, str) and actual.endswith(expected)
    return [(a.dtype, a.shape, a.tobytes()) for a in expected] == [
        (a.dtype, a.shape, a.tobytes()) for a in actual
    ]


def main() -> int:
    jax.config.update("jax_enable_x64", True)
    matrix = np.random.default_rng(0).normal(size=(3, 5)).astype(np.float32)
    counts = np.arange(7, dtype=np.int32)
    cases: dict[str, tuple[Program, np.ndarray]] = {
        "result": (polynomial, matrix),
        "handler's error": (polynomial, matrix * 1000),
        "wrong operand type": (polynomial, matrix.astype(np.float64)),
        "asynchronous result in place": (add_later(5), counts),
        "asynchronous error": (add_later(0), counts),
    }
    failures = 0
    with tempfile.TemporaryDirectory() as folder:
        library = build(pathlib.Path(folder))
        for name, (program, x) in cases.items():
            expected = in_jax(program, x)
            for dialect in ("hlo", "stablehlo"):
                actual = in_jhlo(jax.jit(program).lower(x).as_text(dialect), x, library)
                same = agree(expected, actual)
                failures += not same
                print(f"{name}, from {dialect}: {'same' if same else 'DIFFERENT'}")
                if not same or isinstance(expected, str):
                    print(f"  JAX:  {expected}\n  jhlo: {actual}")
    return 1 if failures else 0


if __name__ == "__main__":
    sys.exit(main())
