"""Solves the TSPLIB instances of tour_optima.csv with the default settings, and prints how far
each tour and bound lies from the known optimum. Fails if a quality target is missed."""

import csv
import statistics
import sys
from dataclasses import dataclass
from pathlib import Path

from program import argument_parser, hardware, json_of, print_heading, print_row

# Built to defeat bounds and local search, so they stand outside the averages.
CONTRIVED = ("brg180", "ts225")


@dataclass
class Result:
    name: str
    n: int
    valid: bool
    merged: float  # these three in per cent of the optimum
    above: float
    below: float
    proof: str | None
    seconds: float


def measure(program: Path, path: Path, optimum: float) -> Result:
    merged = json_of(program, "solve", path, "--json", "--until", "merge")
    final = json_of(program, "solve", path, "--json")
    return Result(
        name=path.stem,
        n=final["n"],
        valid=sorted(final["tour"]) == list(range(1, final["n"] + 1)),
        merged=100 * (merged["cost"] - optimum) / optimum,
        above=100 * (final["cost"] - optimum) / optimum,
        below=100 * (optimum - final["bound"]) / optimum,
        proof=final.get("proof") if final["status"] == "optimal" else None,
        seconds=final["seconds"],
    )


def faults_of(result: Result) -> list[str]:
    ordinary = result.name not in CONTRIVED
    checks = {
        "not a tour": not result.valid,
        "shorter than the optimum": result.above < 0,
        "bound above the optimum": result.below < 0,
        "proved but not optimal": result.proof is not None and result.above != 0,
        "not optimal": result.n <= 105 and result.above > 0,
        "not proved": result.n <= 105 and result.name != "pr76" and result.proof is None,
        "tour more than 0.15 % off": ordinary and result.n <= 2392 and result.above > 0.15,
        "bound more than 2 % off": ordinary and result.n <= 1002 and result.below > 2,
    }
    return [f"{result.name}: {fault}" for fault, found in checks.items() if found]


def main() -> int:
    parser = argument_parser(__doc__)
    parser.add_argument("names", nargs="*", help="instances to solve (default: all)")
    arguments = parser.parse_args()
    with open(arguments.data / "tour_optima.csv", encoding="utf-8") as table:
        optima = {arguments.data / row["file"]: float(row["optimum"]) for row in csv.DictReader(table)}
    if unknown := set(arguments.names) - {path.stem for path in optima}:
        parser.error(f"no such instance: {', '.join(sorted(unknown))}")

    print(hardware() + "\n")
    print_heading("instance", "cities", "merge", "tour", "bound", "proof", "seconds")
    results = []
    for path, optimum in optima.items():
        if not arguments.names or path.stem in arguments.names:
            r = measure(arguments.build / "fermiscope", path, optimum)
            results.append(r)
            tour = f"+{r.above:.3f} %" if r.above else "optimal"
            bound = f"−{r.below:.2f} %" if r.below else "met"
            print_row([r.name, r.n, f"+{r.merged:.1f} %", tour, bound, r.proof or "", f"{r.seconds:.2f}"])

    faults = [fault for result in results for fault in faults_of(result)]
    if gaps := [r.above for r in results if r.n <= 2392 and r.name not in CONTRIVED]:
        mean = statistics.mean(gaps)
        print(f"\nUp to 2,392 cities: {mean:.3f} % above the optimum on average, {max(gaps):.3f} % at worst.")
    for fault in faults:
        print(fault, file=sys.stderr)
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
