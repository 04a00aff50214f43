"""Print the tables of the bench of simulated surveys: benchmark_uncertainty.py [seeds] [jobs].

``seeds`` is a count, or a range such as 1000-1200. The jobs are deflection, levelling and network.
"""

from __future__ import annotations

import sys
from concurrent.futures import ProcessPoolExecutor
from functools import partial

import checkout  # noqa: F401
from bench import landscape, trials


def main(seeds: str = "400", *jobs: str) -> None:
    for job in jobs or ("deflection", "levelling", "network"):
        with ProcessPoolExecutor() as pool:
            runs = list(
                pool.map(partial(getattr(trials, f"{job}_trials"), landscape.tyrol), range(*map(int, seeds.split("-"))))
            )
        for table in trials.summary(runs):
            for name, shares in table.items():
                print(f"{name:44}", ", ".join(f"{key} {share:.1f}" for key, share in shares.items()))
            print()


if __name__ == "__main__":
    main(*sys.argv[1:])
