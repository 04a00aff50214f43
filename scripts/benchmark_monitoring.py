"""Print the table of the bench of monitorings: benchmark_monitoring.py [seeds] [levelling] [network].

``seeds`` is a count, or a range such as 1000-1200.
"""

from __future__ import annotations

import sys
from concurrent.futures import ProcessPoolExecutor
from functools import partial

import checkout  # noqa: F401
from bench import landscape, monitoring


def main(seeds: str = "400", *jobs: str) -> None:
    for job in jobs or ("levelling", "network"):
        trials = partial(getattr(monitoring, f"{job}_trials"), landscape.tyrol)
        with ProcessPoolExecutor() as pool:
            runs = list(pool.map(trials, range(*map(int, seeds.split("-")))))
        for title, shares in monitoring.shares(runs).items():
            print(title, *(f"    {name:44} {share:5.1f}" for name, share in shares.items()), sep="\n")


if __name__ == "__main__":
    main(*sys.argv[1:])
