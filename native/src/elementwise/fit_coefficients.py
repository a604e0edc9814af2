"""Writes coefficients.h to standard output. Needs mpmath and NumPy.

    python fit_coefficients.py | clang-format --assume-filename=coefficients.h > coefficients.h

Each polynomial is a weighted minimax fit on Chebyshev points: least squares in 200-bit arithmetic,
then Lawson's reweighting of what is left. The coefficients are rounded one at a time from the
lowest degree up, and the others are fitted again after each, so that they absorb its rounding.
"""

from collections.abc import Callable
from dataclasses import dataclass

import mpmath as mp
import numpy as np

mp.mp.prec = 200
POINTS = 400


@dataclass
class Fit:
    name: str
    meaning: str
    function: Callable[[mp.mpf], mp.mpf]
    weight: Callable[[mp.mpf], mp.mpf]  # What an error in the polynomial does to the result.
    low: float
    high: float
    terms: dict[int, int]  # By the width of the type.


def lawson(basis: np.ndarray, target: np.ndarray) -> np.ndarray:
    weights = np.ones(len(target))
    for _ in range(300):
        weighted = basis.T * weights
        solution = np.linalg.solve(weighted @ basis, weighted @ target)
        weights *= abs(target - basis @ solution)
        weights = weights / weights.max() + 1e-12
    return solution


def solve(fit: Fit, bits: int) -> tuple[list[float], float]:
    """The coefficients from the lowest degree up, and the greatest weighted error."""
    middle, radius = mp.mpf(fit.low + fit.high) / 2, mp.mpf(fit.high - fit.low) / 2
    xs = [middle + radius * mp.cos(mp.pi * (i + 0.5) / POINTS) for i in range(POINTS)]
    weights = np.array([abs(fit.weight(x)) for x in xs])
    residual = weights * np.array([fit.function(x) for x in xs])
    columns = [weights * np.array(xs) ** k for k in reversed(range(fit.terms[bits]))]
    basis: list[np.ndarray] = []
    for column in columns:
        for other in basis:
            column = column - other * other.dot(column)
        basis.append(column / mp.sqrt(column.dot(column)))
    coefficients = []
    while columns:
        rest = residual
        for other in basis:
            rest = rest - other * other.dot(rest)
        correction = lawson(np.array(basis, float).T, np.array(rest, float))
        last, column = basis.pop(), columns.pop()
        exact = (last.dot(residual) + correction[-1]) / last.dot(column)
        rounded = float(np.float32(float(exact))) if bits == 32 else float(exact)
        coefficients.append(rounded)
        residual = residual - column * rounded
    return coefficients, float(max(abs(residual)))


def exponential_tail(r: mp.mpf) -> mp.mpf:
    return (mp.expm1(r) - r) / r**2


def logarithm_tail(z: mp.mpf) -> mp.mpf:
    return (2 * mp.atanh(mp.sqrt(z)) / mp.sqrt(z) - 2) / z


HALF_LN2 = 0.3466
LOGARITHM_RANGE = 0.02944
QUARTER_PI_SQUARED = 0.6175


def scaled_erfc(u: mp.mpf) -> mp.mpf:
    x = 2 * (1 + u) / (1 - u)
    return (x + 2) * mp.exp(x * x) * mp.erfc(x)


FITS = [
    Fit("EXPONENTIAL_TAIL", "(exp(r) - 1 - r) / r^2", exponential_tail,
        lambda r: r**2 / mp.expm1(r), -HALF_LN2, HALF_LN2, {32: 5, 64: 10}),
    # Weighted in units in the last place, which are twice as large above 1 as below.
    Fit("EXPONENTIAL_SHORT", "(exp(r) - 1) / r", lambda r: mp.expm1(r) / r,
        lambda r: r if r < 0 else r / 2, -HALF_LN2, HALF_LN2, {32: 5}),
    Fit("COTH_TAIL", "(r coth(r) - 1) / z, for z = r^2",
        lambda z: (mp.sqrt(z) * mp.coth(mp.sqrt(z)) - 1) / z, lambda z: z, 0, 0.55**2,
        {32: 3, 64: 8}),
    Fit("LOGARITHM_TAIL", "(2 atanh(s) / s - 2) / z, for z = s^2", logarithm_tail,
        lambda z: z / 2, 0, LOGARITHM_RANGE, {32: 3, 64: 7}),
    Fit("SINE_TAIL", "(sin(r) / r - 1) / z, for z = r^2",
        lambda z: (mp.sinc(mp.sqrt(z)) - 1) / z, lambda z: z, 0, QUARTER_PI_SQUARED,
        {32: 3, 64: 6}),
    Fit("COSINE_TAIL", "(cos(r) - 1) / z, for z = r^2", lambda z: (mp.cos(mp.sqrt(z)) - 1) / z,
        lambda z: z, 0, QUARTER_PI_SQUARED, {32: 4, 64: 7}),
    Fit("ERF_NEAR", "erf(x) / x - 1, for z = x^2", lambda z: mp.erf(mp.sqrt(z)) / mp.sqrt(z) - 1,
        lambda z: mp.mpf(1), 0, 1, {32: 7, 64: 12}),
    Fit("ERF_FAR", "log(erfc(1 + t))", lambda t: mp.log(mp.erfc(1 + t)),
        lambda t: mp.erfc(1 + t), 0, 3, {32: 7}),
    Fit("ERF_FAR", "log(erfc(1 + t))", lambda t: mp.log(mp.erfc(1 + t)),
        lambda t: mp.erfc(1 + t), 0, 5, {64: 18}),
    Fit("ERFC_SCALED", "(x + 2) exp(x^2) erfc(x), for u = (x - 2) / (x + 2)", scaled_erfc,
        lambda u: 1 / scaled_erfc(u), -1, 0.7, {32: 10}),
    Fit("ARCTANGENT_TAIL", "(atan(t) / t - 1) / z, for z = t^2 and an f32 result",
        lambda z: (mp.atan(mp.sqrt(z)) / mp.sqrt(z) - 1) / z, lambda z: z, 0, 1, {64: 9}),
    Fit("ROUGH_LOGARITHM_TAIL", "As LOGARITHM_TAIL, for an f32 result", logarithm_tail,
        lambda z: z / 2, 0, LOGARITHM_RANGE, {64: 4}),
    Fit("ROUGH_EXPONENTIAL_TAIL", "As EXPONENTIAL_TAIL, for an f32 result", exponential_tail,
        lambda r: r**2 / mp.expm1(r), -HALF_LN2, HALF_LN2, {64: 6}),
]


def literal(value: float, bits: int) -> str:
    mantissa, exponent = value.hex().split("p")
    return f"{mantissa.rstrip('0').rstrip('.')}p{exponent}{'f' if bits == 32 else ''}"


def pieces(value: mp.mpf, widths: list[int]) -> list[float]:
    """Numbers with that many significant bits each, whose sum is nearest to the value."""
    result = []
    for width in widths:
        with mp.workprec(width):
            piece = +value
        result.append(float(piece))
        value -= piece
    return result


def print_array(name: str, comment: str, values: list[float], bits: int) -> None:
    print(f"\n/* {comment} */")
    print(f"static const real {name}[] = {{{', '.join(literal(v, bits) for v in values)}}};")


def main() -> None:
    print("/* Written by fit_coefficients.py, which names the method. Lowest degree first. */")
    print("#ifndef JHLO_ELEMENTWISE_COEFFICIENTS_H\n#define JHLO_ELEMENTWISE_COEFFICIENTS_H\n")
    print('#include "elementwise/real.h"\n')
    for bits, precision, short in ((32, 24, 12), (64, 53, 30)):
        print("#if REAL_BITS == 32" if bits == 32 else "\n#else")
        print_array("LN2", "The first piece times any exponent is exact.",
                    pieces(mp.log(2), [precision - bits // 8 - 4, precision]), bits)
        head = pieces(mp.pi / 2, [precision])[0]
        print_array("HALF_PI", "All but the last piece times an integer below "
                    f"2^{precision - short} are exact, and so is the sum of the first two.",
                    pieces(mp.mpf(head), [short, short])
                    + pieces(mp.pi / 2 - head, [short, precision]), bits)
        for fit in FITS:
            if bits in fit.terms:
                values, error = solve(fit, bits)
                comment = f"{fit.meaning}, on [{fit.low:g}, {fit.high:g}]. Error {error:.1e}."
                print_array(fit.name, comment, values, bits)
    print("\n#endif\n#endif")


if __name__ == "__main__":
    main()
