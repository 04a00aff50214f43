"""Print the tables of the simulated Alpine sites and reservoirs: benchmark_alps.py [seeds] [terrains, or “lakes”].

``seeds`` is a count, or a range such as 1000-1100.
"""

from __future__ import annotations

import sys
from concurrent.futures import ProcessPoolExecutor
from functools import partial

import checkout  # noqa: F401
import numpy as np
from bench import alps, lakes


def main(seeds: str = "100", *names: str) -> None:
    for name in names or (*alps.TERRAINS, "lakes"):
        trial = lakes.lake_trial if name == "lakes" else partial(alps.alpine_trial, name)
        with ProcessPoolExecutor() as pool:
            runs = list(pool.map(trial, range(*map(int, seeds.split("-")))))
        print(name)
        for key in dict.fromkeys(key for run in runs for key in run):
            errors = np.concatenate([np.ravel(run[key]) for run in runs if key in run])
            held = "" if " in " in key[1] else f", {np.mean(np.abs(errors) < 1.96):.1%} within 1.96 σ"
            print(f"    {key[0]:24} {key[1]:24} RMS {np.sqrt(np.mean(errors**2)):.2f}{held}, of {len(errors)}")


if __name__ == "__main__":
    main(*sys.argv[1:])
