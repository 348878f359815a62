#!/usr/bin/env python3
"""Writes `pilp batch` jobs about the covering radii of lonely-runner zonotopes.

The zonotope of the speeds v is the unit cube seen along v, and its lattice is Z^n seen along v. A point y lies in the
centred cube, after a shift along v, exactly if |v[j] y[i] - v[i] y[j]| <= (v[i] + v[j]) / 2 for all i < j. Take a
basis of Z^n that contains v: the other basis vectors are a basis of the lattice, and x holds the coordinates in it.
"""
import argparse
import itertools
import json
import math
import signal
import sys
from fractions import Fraction


def complement(speeds):
    """n - 1 integer vectors that form a basis of Z^n together with the speeds."""
    basis = [[int(i == j) for j in speeds] for i in speeds]
    weights = list(speeds)
    # Euclid's algorithm on the weights; the weighted sum of the basis vectors stays the vector of speeds.
    for j in range(1, len(speeds)):
        while True:
            times, weights[j] = divmod(weights[j], weights[0])
            basis[0] = [a + times * b for a, b in zip(basis[0], basis[j])]
            if weights[j] == 0:
                break
            weights[0], weights[j], basis[0], basis[j] = weights[j], weights[0], basis[j], basis[0]
    return basis[1:]


def slabs(speeds, coordinates, relation, scale=1):
    """The zonotope, scaled about its centre, as constraints on these coordinates."""
    basis = complement(speeds)
    rows = []
    for (i, v), (j, w) in itertools.combinations(enumerate(speeds), 2):
        factors = [w * b[i] - v * b[j] for b in basis]
        form = " ".join(f"{factor:+} {x}" for factor, x in zip(factors, coordinates) if factor).lstrip("+")
        reach = scale * Fraction(v + w, 2)
        rows.append(f"-{reach} {relation} {form} {relation} {reach}")
    return "; ".join(rows)


def names(letter, speeds):
    return [f"{letter}{k}" for k in range(1, len(speeds))]


def below(options):
    """The radius is below the bound exactly if every translate of the scaled zonotope's interior has an integer point."""
    for speeds in itertools.combinations(range(1, options.fastest + 1), options.runners):
        if math.gcd(*speeds) == 1:
            x, t = names("x", speeds), names("t", speeds)
            body = slabs(speeds, [f"({a} - {b})" for a, b in zip(x, t)], "<", options.bound)
            yield speeds, "decide", f"forall real {', '.join(t)} exists int {', '.join(x)} such that {body}"


def radii(_):
    for speeds in sorted(json.loads(line)["id"] for line in sys.stdin):
        x = names("x", speeds)
        yield speeds, "covering-radius", f"exists int {', '.join(x)} such that {slabs(speeds, x, '<=')}"


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    commands = parser.add_subparsers(required=True)
    census = commands.add_parser("below", help="for all distinct speeds with no common divisor: is the radius below a bound?")
    census.add_argument("bound", type=Fraction)
    census.add_argument("fastest", type=int, help="the largest speed")
    census.add_argument("--runners", type=int, default=4, choices=range(2, 10))
    census.set_defaults(jobs=below)
    commands.add_parser("radii", help="the exact radius for each job or result on standard input").set_defaults(jobs=radii)
    options = parser.parse_args()
    for speeds, command, model in options.jobs(options):
        print(json.dumps({"id": speeds, "command": command, "model": model}))


if __name__ == "__main__":
    if hasattr(signal, "SIGPIPE"):
        signal.signal(signal.SIGPIPE, signal.SIG_DFL)
    main()
