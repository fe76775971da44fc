"""reference-values.py DATA: prints the values that the tests hold hyperfolk against, as JSON.

DATA is the folder of real sets that docs/model.md describes. Nothing here comes from hyperfolk's
code, and the methods are plainer ones, so that the two are unlikely to share a mistake.
"""

import json
import math
import sys
from itertools import combinations
from pathlib import Path

import numpy as np
from reference.poisson_example import poisson_values
from reference.real_sets import KINDS, READERS, read_columns
from scipy import signal, sparse
from scipy.sparse.csgraph import connected_components

CDF_DEGREES = [0, 10, 100, 1000]
BLOCK_ROWS = 1000


def incidence(rows, columns):
    return sparse.csr_array((np.ones(len(rows), dtype=bool), (rows, columns)))


def projected_degrees(columns, onto, via):
    """Each vertex's distinct neighbours: the entries in its row of A Aᵀ, less its own."""
    matrix = sparse.hstack([incidence(columns[onto], columns[kind]) for kind in via], format="csr")
    blocks = (matrix[at : at + BLOCK_ROWS] for at in range(0, matrix.shape[0], BLOCK_ROWS))
    return np.concatenate([np.diff((block @ matrix.T).indptr) - 1 for block in blocks])


def degree_law(column):
    """The coefficients of x0: the share of the vertices that have each degree."""
    vertices = np.bincount(np.bincount(column))
    return vertices / vertices.sum()


def excess_law(column):
    """The coefficients of x1 = x0′ / x0′(1)."""
    slope = np.polynomial.polynomial.polyder(degree_law(column))
    return slope / slope.sum()


def mean_of(law):
    return law @ np.arange(len(law))


def value_at(law, s):
    return law @ s ** np.arange(len(law))


def formula_cdf(outer, inners, length):
    """The first sums of the coefficients of outer(inner₁(s) inner₂(s)), by Horner's rule.

    Higher terms cannot change lower ones, so each product is cut to `length` terms with no error.
    """
    inner = np.ones(1)
    for factor in inners:
        inner = np.convolve(inner, factor[:length])[:length]
    result = np.zeros(length)
    for weight in outer[::-1]:
        result = signal.fftconvolve(result, inner)[:length]
        result[0] += weight
    return np.cumsum(result).clip(0, 1)


def projection_values(columns, onto, via):
    degrees = projected_degrees(columns, onto, via)
    outer, inners = degree_law(columns[onto]), [excess_law(columns[kind]) for kind in via]
    # Past the highest measured degree the two curves only draw closer.
    length = max(degrees.max(), *CDF_DEGREES) + 1
    theory = formula_cdf(outer, inners, length)
    observed = np.cumsum(np.bincount(degrees, minlength=length)) / len(degrees)
    return {
        "onto": onto,
        "via": via,
        "edges": int(degrees.sum()) // 2,
        "max": int(degrees.max()),
        "theoryMean": round(mean_of(outer) * sum(map(mean_of, inners)), 8),
        "theoryCdf": [[degree, round(theory[degree], 9)] for degree in CDF_DEGREES],
        "ksObservedTheory": round(np.abs(observed - theory).max(), 6),
    }


def giant_component(columns, kinds):
    """Iterates u_x = x1(u_y u_z) from 0, which rises to the least solution."""
    excess = {kind: excess_law(columns[kind]) for kind in kinds}
    u = dict.fromkeys(kinds, 0.0)

    def of_others(kind):
        return math.prod(u[other] for other in kinds if other != kind)

    for _ in range(100_000):
        before, u = u, {kind: value_at(excess[kind], of_others(kind)) for kind in kinds}
        if all(abs(u[kind] - before[kind]) < 1e-15 for kind in kinds):
            return {x: round(1 - value_at(degree_law(columns[x]), of_others(x)), 9) for x in kinds}
    sys.exit(f"The giant component over {kinds} did not converge.")


def component_values(columns, kinds):
    starts = np.cumsum([0, *(columns[kind].max() + 1 for kind in kinds)])
    first, *others = (columns[kind] + start for kind, start in zip(kinds, starts))
    links = incidence(np.tile(first, len(others)), np.concatenate(others))
    links.resize(starts[-1], starts[-1])
    count, labels = connected_components(links, directed=False)
    largest = np.split(labels == np.bincount(labels).argmax(), starts[1:-1])
    return {
        "kinds": kinds,
        "count": count,
        "largest": {kind: int(inside.sum()) for kind, inside in zip(kinds, largest)},
        "predicted": giant_component(columns, kinds),
    }


def set_values(columns):
    projections = []
    for onto in KINDS:
        y, z = (kind for kind in KINDS if kind != onto)
        projections += [projection_values(columns, onto, via) for via in ([y], [z], [y, z])]
    vertices = {kind: int(columns[kind].max()) + 1 for kind in KINDS}
    kind_sets = [KINDS, *map(list, combinations(KINDS, 2))]
    return {
        "counts": {"taggings": len(columns["user"]), **vertices},
        "projections": projections,
        "components": [component_values(columns, kinds) for kinds in kind_sets],
    }


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    folder = Path(sys.argv[1])
    missing = [name for name in READERS if not (folder / name).is_file()]
    if missing:
        sys.exit(f"{folder} lacks {', '.join(missing)}. docs/model.md says where to get them.")
    raw = {name: set_values(read_columns(folder, name)) for name in READERS}
    print(json.dumps({"poisson": poisson_values(), "raw": raw}))
