"""peers.py PEER COLUMNS: the edges and the highest degree of the nine projections, as JSON.

COLUMNS holds the user, resource and tag of each tagging as three runs of 32-bit integers, each kind
numbered from 0. So a peer spends no time on parsing or numbering.
"""

import json
import sys
import time

import numpy as np

# Pairs of vertices that one block of rows may meet. Of 2^20 to 2^24, this is about the fastest.
BLOCK_PAIRS = 1 << 21
DUCKDB_BLOCK_PAIRS = 1 << 24

SAMPLE_STEP = 100


def incidence(columns, onto, via):
    """Vertices by connectors, without the connectors of one vertex, which join nothing."""
    from scipy import sparse

    ones = np.ones(columns.shape[1], dtype=bool)
    matrix = sparse.hstack(
        [sparse.csc_array((ones, (columns[onto], columns[kind]))) for kind in via], format="csc"
    )
    return matrix[:, np.diff(matrix.indptr) > 1].tocsr()


def blocks_of(rows, matrix):
    """The bounds of blocks of rows × the matrix's transpose, of which only one exists at a time."""
    members = np.bincount(matrix.indices, minlength=matrix.shape[1])
    pairs = np.cumsum(np.minimum(rows @ members, matrix.shape[0]))
    cuts = np.searchsorted(pairs, np.arange(BLOCK_PAIRS, pairs[-1], BLOCK_PAIRS))
    bounds = np.unique([0, *cuts, rows.shape[0]]).tolist()
    return list(zip(bounds, bounds[1:]))


def degrees_in(blocks, row_sizes):
    sizes = np.concatenate([row_sizes(start, end) for start, end in blocks])
    return np.maximum(sizes.astype(np.int64) - 1, 0)


def summary(degrees):
    return {"edges": int(degrees.sum()) // 2, "max": int(degrees.max())}


def scipy_degrees(rows, transposed, blocks):
    return degrees_in(blocks, lambda start, end: np.diff((rows[start:end] @ transposed).indptr))


def with_scipy(columns, onto, via):
    matrix = incidence(columns, onto, via)
    transposed = matrix.T.tocsr()
    return summary(scipy_degrees(matrix, transposed, blocks_of(matrix, matrix)))


def with_scipy_merged(columns, onto, via):
    """Vertices with the same connectors are one row, which counts for as many as they are."""
    matrix = incidence(columns, onto, via)
    # Equal rows are found by a sum of random 64-bit numbers, one for each connector.
    marks = np.random.default_rng(1).integers(1 << 64, size=matrix.shape[1], dtype=np.uint64)
    _, first, row_of, weights = np.unique(
        matrix @ marks, return_index=True, return_inverse=True, return_counts=True
    )
    # The rows keep their order, in which neighbours lie close together in memory.
    order = np.argsort(first)
    merged, weights = matrix[first[order]], weights[order].astype(np.int32)
    transposed = merged.T.tocsr()
    degrees = degrees_in(
        blocks_of(merged, merged), lambda start, end: (merged[start:end] @ transposed) @ weights
    )
    return summary(degrees[np.argsort(order)][row_of])


def with_duckdb(columns, onto, via):
    """A self-join of the distinct links, for one block of vertices at a time."""
    import duckdb

    offsets = np.cumsum([0, *(columns[kind].max() + 1 for kind in via)])
    rows = {
        "v": np.tile(columns[onto], len(via)),
        "c": np.concatenate([columns[kind] + int(at) for kind, at in zip(via, offsets)]),
    }
    db = duckdb.connect()
    db.execute("SET enable_progress_bar = false")
    db.register("given", rows)
    db.execute("CREATE TABLE links AS SELECT DISTINCT v, c FROM given ORDER BY v")
    (pairs,) = db.execute("SELECT sum(n * n) FROM (SELECT count(*) AS n FROM links GROUP BY c)").fetchone()
    vertices = int(columns[onto].max()) + 1
    step = max(1, vertices * DUCKDB_BLOCK_PAIRS // pairs)
    count = """SELECT count(DISTINCT b.v) - 1 AS degree FROM links a JOIN links b USING (c)
        WHERE a.v >= ? AND a.v < ? GROUP BY a.v"""
    blocks = [db.execute(count, [at, at + step]).fetchnumpy() for at in range(0, vertices, step)]
    return summary(np.concatenate([block["degree"] for block in blocks]))


def with_scipy_sample(columns, onto, via):
    """The degree of every SAMPLE_STEPth vertex, and the seconds that all would take at that rate."""
    start = time.perf_counter()
    matrix = incidence(columns, onto, via)
    transposed = matrix.T.tocsr()
    rows = matrix[::SAMPLE_STEP]
    blocks = blocks_of(rows, matrix)
    ready = time.perf_counter()
    degrees = scipy_degrees(rows, transposed, blocks)
    seconds = ready - start + SAMPLE_STEP * (time.perf_counter() - ready)
    return {"step": SAMPLE_STEP, "degrees": degrees.tolist(), "seconds": seconds}


def with_graphblas(columns, onto, via):
    import graphblas as gb

    matrix = incidence(columns, onto, via)
    left = gb.io.from_scipy_sparse(matrix)
    right = left.T.new()

    def row_sizes(start, end):
        product = gb.semiring.any_pair[bool](left[start:end, :].new() @ right).new()
        # Taking the row pointers out spares the sorting that any reduction would set off.
        return np.diff(product.ss.unpack("csr", sort=False, raw=True)["indptr"][: end - start + 1])

    return summary(degrees_in(blocks_of(matrix, matrix), row_sizes))


igraph_edges = {}


def with_igraph(columns, onto, via):
    """One call sizes the projections onto both sides, so six calls give the nine. It has no degrees."""
    import igraph

    if (onto, *via) not in igraph_edges:
        sizes = columns.max(axis=1) + 1
        offsets = np.cumsum([sizes[onto], *sizes[list(via)]])
        pairs = [np.column_stack([columns[onto], columns[k] + at]) for k, at in zip(via, offsets)]
        graph = igraph.Graph(n=int(offsets[-1]), edges=np.concatenate(pairs)).simplify()
        types = (np.arange(offsets[-1]) >= sizes[onto]).tolist()
        _, own, _, other = graph.bipartite_projection_size(types)
        igraph_edges[(onto, *via)] = own
        igraph_edges[(*via, onto) if len(via) == 1 else None] = other
    return {"edges": igraph_edges[(onto, *via)]}


def with_xgi(columns, onto, via):
    import xgi

    members = incidence(columns, onto, via).tocsc()
    edges = [each.tolist() for each in np.split(members.indices, members.indptr[1:-1]) if each.size]
    nodes = xgi.Hypergraph(edges).nodes
    return summary(np.array([0, *(len(nodes.neighbors(node)) for node in nodes)]))


def main(peer, path):
    measure = globals()[f"with_{peer}"]
    columns = np.fromfile(path, dtype=np.int32).reshape(3, -1)
    results = []
    for onto in range(3):
        first, second = (kind for kind in range(3) if kind != onto)
        results += [measure(columns, onto, via) for via in [(first,), (second,), (first, second)]]
    print(json.dumps(results))


if __name__ == "__main__":
    main(*sys.argv[1:])
