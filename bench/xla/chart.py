"""Draws the table that versus prints as an SVG bar chart: chart.py < table.txt > chart.svg"""

import math
import sys

LEFT, UNIT, ROW, TOP = 170, 80, 20, 34


def ratios(table: str) -> list[tuple[str, float]]:
    """Each workload's name and ratio, the highest first."""
    rows = [line.split() for line in table.splitlines()]
    measured = [(row[0], float(row[5])) for row in rows if len(row) == 6 and row[1].isdigit()]
    return sorted(measured, key=lambda row: -row[1])


def text(x: float, y: float, content: str, anchor: str) -> str:
    return f'<text x="{x:.0f}" y="{y:.0f}" text-anchor="{anchor}">{content}</text>'


def chart(rows: list[tuple[str, float]]) -> str:
    """Bars start at 1, where the two are equally fast, on a scale of doublings."""
    lowest = min(-1, math.floor(math.log2(rows[-1][1])))
    highest = max(1, math.ceil(math.log2(rows[0][1])))
    even, bottom = LEFT - lowest * UNIT, TOP + ROW * len(rows)
    width, height = even + highest * UNIT + 50, bottom + 26
    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}"'
        ' font-family="sans-serif" font-size="12">',
        f'<rect width="{width}" height="{height}" fill="white"/>',
        text(width / 2, 20, "XLA:CPU's time over jhlo's (above 1, jhlo is faster)", "middle"),
    ]
    for power in range(lowest, highest + 1):
        x = even + power * UNIT
        parts.append(f'<path d="M{x} {TOP}V{bottom}" stroke="{"#ddd" if power else "#333"}"/>')
        parts.append(text(x, bottom + 16, f"{2.0**power:g}×", "middle"))
    for index, (name, ratio) in enumerate(rows):
        end, y = even + math.log2(ratio) * UNIT, TOP + index * ROW
        colour = "#2b6cb0" if ratio >= 1 else "#c53030"
        parts.append(f'<path d="M{even} {y + 10}H{end:.0f}" stroke="{colour}" stroke-width="14"/>')
        parts.append(text(LEFT - 8, y + 14, name, "end"))
        parts.append(text(max(end, even) + 5, y + 14, f"{ratio:.2f}", "start"))
    return "\n".join([*parts, "</svg>"])


if __name__ == "__main__":
    print(chart(ratios(sys.stdin.read())))
