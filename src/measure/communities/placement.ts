// Gives homes to the vertices that are in no core, of all three kinds.
import { groupBy } from "../../hypergraph/adjacency.ts";
import type { Hypergraph } from "../../hypergraph/hypergraph.ts";
import { type ByKind, byKind, type ProjectionSpec } from "../../hypergraph/kinds.ts";
import type { EdgeNull } from "../edge-settings.ts";
import { Company } from "./company.ts";
import { countOf, type Homes, homesByTaggings, NONE, sizesOf } from "./homes.ts";

/** A vertex joins the community that leads among its company, if that has this share of the votes. */
const LEAST_SHARE = 1 / 4;

/** A rare tag may keep company only with other rare ones, which get their homes in an earlier round. */
const ROUNDS = 6;

/**
 * The homes of all vertices. Communities are numbered from 0, by falling number of taggings. This
 * yields between its steps, so that a caller on the main thread can be stopped.
 */
export function* placeAround(
  cores: Homes,
  graph: Hypergraph,
  spec: ProjectionSpec,
  test: EdgeNull,
): Generator<void, ByKind<Homes>> {
  const { onto, via } = spec;
  const company = new Company(graph, spec, test);
  yield;
  const joined = withSplintersJoined(cores, yield* byCompany(cores, company), company);
  const placed = yield* byCompany(joined, company);

  // A tag that its users always give alone has no company, but its resources may have a home.
  const connectors = homesByTaggings(graph, via[0], onto, placed);
  yield;
  const byConnectors = homesByTaggings(graph, onto, via[0], connectors);
  yield;
  const homes = bySize(
    placed.map((home, vertex) => (home === NONE ? byConnectors[vertex] : home)),
    graph.columns[onto],
  );
  return byKind((kind) => (kind === onto ? homes : homesByTaggings(graph, kind, onto, homes)));
}

/** In each round, all vertices outside the cores vote anew, on the homes of the round before. */
function* byCompany(cores: Homes, company: Company): Generator<void, Homes> {
  let homes = cores;
  for (let round = 0; round < ROUNDS; round++) {
    const before = homes;
    homes = cores.map((core, vertex) => {
      if (core !== NONE) return core;
      company.vote(vertex, before);
      const { home, share } = company.count();
      return share >= LEAST_SHARE ? home : NONE;
    });
    yield;
    if (homes.every((home, vertex) => home === before[vertex])) break;
  }
  return homes;
}

/**
 * Where few pairs are validated, one topic can fall into parts with no link between them. So a core
 * joins a larger one whose community has more than half of its company.
 */
function withSplintersJoined(cores: Homes, homes: Homes, company: Company): Homes {
  const count = countOf(cores);
  const sizes = sizesOf(cores, count);
  const { starts, items } = groupBy(
    cores.map((core) => (core === NONE ? count : core)),
    count + 1,
  );
  const hosts = sizes.map((size, core) => {
    for (const vertex of items.subarray(starts[core], starts[core + 1]))
      company.vote(vertex, homes);
    const { home, share } = company.count();
    return share > 1 / 2 && sizes[home] > size ? home : core;
  });
  const lastHost = (core: number): number => (hosts[core] === core ? core : lastHost(hosts[core]));
  return cores.map((core) => (core === NONE ? NONE : lastHost(core)));
}

/** Numbers the communities anew, so that those with no member come last and drop out. */
function bySize(homes: Homes, column: Int32Array): Homes {
  const taggings = sizesOf(homes, countOf(homes), column);
  const order = taggings.map((_, home) => home).sort((a, b) => taggings[b] - taggings[a] || a - b);
  const ranks = new Int32Array(order.length);
  for (const [rank, home] of order.entries()) ranks[home] = rank;
  return homes.map((home) => (home === NONE ? NONE : ranks[home]));
}
