// Gives homes to the vertices that are in no core, of all three kinds.
import { groupBy } from "../../hypergraph/adjacency.ts";
import type { Hypergraph } from "../../hypergraph/hypergraph.ts";
import { type ByKind, byKind, type ProjectionSpec } from "../../hypergraph/kinds.ts";
import type { EdgeNull } from "../edges/settings.ts";
import { Company } from "./company.ts";
import { countOf, type Homes, homesByTaggings, NONE, sizesOf } from "./homes.ts";

/**
 * A vertex joins the community that leads among its company, if that has this share of the votes or
 * is far ahead. A small core could not grow by the share alone, since most of its topic has no home yet.
 */
const LEAST_SHARE = 1 / 4;

/**
 * A community stands alone if its members prefer it to each larger one by this factor. They were placed
 * by that very preference, so even two halves of one planted topic show a factor of 2 or 3.
 */
const LEAST_PREFERENCE = 4;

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
  const whole = withSplintersJoined(cores, yield* byCompany(cores, company), company);
  const placed = withHalvesJoined(yield* byCompany(whole, company), graph.columns[onto], company);
  yield;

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
      const { home, share, isFarAhead } = company.count();
      return share >= LEAST_SHARE || isFarAhead ? home : NONE;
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
  const sizes = sizesOf(cores, countOf(cores));
  return joined(cores, (core, members) => {
    for (const vertex of members) company.vote(vertex, homes);
    const { home, share } = company.count();
    return share > 1 / 2 && sizes[home] > sizes[core] ? home : core;
  });
}

/**
 * Two cores of one topic can also share it between them. So a community joins a larger one if its
 * members hardly prefer their own to it. Votes are taken per tagging, since a large one gets many anyway.
 */
function withHalvesJoined(homes: Homes, column: Int32Array, company: Company): Homes {
  const taggings = sizesOf(homes, countOf(homes), column);
  return joined(homes, (own, members) => {
    for (const vertex of members) company.vote(vertex, homes);
    const votes = company.tally();
    company.count();
    const pull = (home: number): number => (votes.get(home) ?? 0) / taggings[home];
    const [host] = [...votes.keys()]
      .filter((home) => taggings[home] > taggings[own])
      .sort((a, b) => pull(b) - pull(a) || a - b);
    return host !== undefined && LEAST_PREFERENCE * pull(host) > pull(own) ? host : own;
  });
}

/** `hostOf` gives the community that one joins, or that one itself. Its choices must form no circle. */
function joined(homes: Homes, hostOf: (home: number, members: Int32Array) => number): Homes {
  const count = countOf(homes);
  const { starts, items } = groupBy(
    homes.map((home) => (home === NONE ? count : home)),
    count + 1,
  );
  const hosts = Array.from({ length: count }, (_, home) =>
    hostOf(home, items.subarray(starts[home], starts[home + 1])),
  );
  const lastHost = (home: number): number => (hosts[home] === home ? home : lastHost(hosts[home]));
  return homes.map((home) => (home === NONE ? NONE : lastHost(home)));
}

/** Numbers the communities anew, so that those with no member come last and drop out. */
function bySize(homes: Homes, column: Int32Array): Homes {
  const taggings = sizesOf(homes, countOf(homes), column);
  const order = taggings.map((_, home) => home).sort((a, b) => taggings[b] - taggings[a] || a - b);
  const ranks = new Int32Array(order.length);
  for (const [rank, home] of order.entries()) ranks[home] = rank;
  return homes.map((home) => (home === NONE ? NONE : ranks[home]));
}
