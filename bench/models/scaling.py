"""Predicts, on one core, how much faster a model runs on many.

Run it from the project's root, after `bench/run race --export-only`. Each step of the plan for N
threads is timed on one core, and its tasks are dealt to N, at 2 microseconds a step. Memory
bandwidth is ignored, so this is a ceiling. Both sides of the ratio come from the same profile, so
a machine whose speed drifts does not move it. It reads `N tasks` in `explain`, and the rows of
`bench --profile`.
"""
import argparse
import math
import os
import pathlib
import re
import statistics
import subprocess
import sys

CACHE = (
    pathlib.Path(os.environ.get("XDG_CACHE_HOME") or pathlib.Path.home() / ".cache") / "jhlo-models"
)
MODELS = (
    "resnet50 mobilenet_v2 segmentation vit_small minilm_query minilm_batch "
    "llama_prompt llama_token whisper_encoder"
)


def jhlo(*words: object) -> str:
    core = str(min(os.sched_getaffinity(0)))
    return subprocess.run(
        ["taskset", "-c", core, "./jhlo", *map(str, words)],
        capture_output=True,
        text=True,
        check=True,
    ).stdout


def speed_up(name: str, cores: int) -> float:
    program = CACHE / f"{name}.mlir"
    bench = "bench", program, "--input", CACHE / f"{name}.in.npz", "--seconds", 0.5
    steps = [
        line
        for line in jhlo("explain", program, "--threads", cores).splitlines()
        if line.startswith("%")
    ]
    tasks = [int(found[1]) if (found := re.search(r"(\d+) tasks", line)) else 1 for line in steps]
    times = [
        float(time)
        for time in re.findall(
            r"(?m)^ +([\d.]+) +[\d.]+%", jhlo(*bench, "--threads", cores, "--profile")
        )
    ]
    shared = sum(
        time * math.ceil(count / cores) / count + 2 * (count > 1)
        for time, count in zip(times, tasks, strict=True)
    )
    return sum(times) / shared


parser = argparse.ArgumentParser(
    description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
)
parser.add_argument("names", nargs="*", default=MODELS.split())
parser.add_argument("--cores", type=int, default=16)
parser.add_argument("--mean", type=float, default=0, help="fail below this geometric mean")
options = parser.parse_args()
ratios = []
for name in options.names:
    ratios.append(speed_up(name, options.cores))
    print(f"{name:18}{ratios[-1]:6.1f}", flush=True)
print(
    f"at most {statistics.geometric_mean(ratios):.1f}x on {options.cores} cores "
    f"(geometric mean), lowest {min(ratios):.1f}x"
)
sys.exit(statistics.geometric_mean(ratios) < options.mean)
