import { type Adjacency, transpose } from "../../hypergraph/adjacency.ts";
import type { Hypergraph } from "../../hypergraph/hypergraph.ts";
import type { ProjectionSpec } from "../../hypergraph/kinds.ts";
import { connectorsOf } from "../edges/connectors.ts";
import type { EdgeNull } from "../edges/settings.ts";
import { userSlots } from "../validation/user-slots.ts";
import { type Homes, NONE } from "./homes.ts";

/** Of a larger meeting, only the vertices with the lowest numbers are heard. That keeps the work linear. */
const MOST_HEARD = 64;

/**
 * Whom a voter met is kept for the later rounds, up to this many cells for each tagging. Reading those
 * in order is several times as fast as going through the meetings, which lie all over memory.
 */
const KEPT_PER_TAGGING = 8;

/** Sums of fractions that differ by less than this are equal. */
const ROUND_OFF = 1e-9;

/** A leader is far ahead with this many votes, and this multiple of the next one's. */
const FAR_AHEAD = { votes: 2, multiple: 2 };

/** Who says which company a vertex keeps. A meeting is a post, or a connector. */
interface Voters {
  /** Those of vertex v are numbered from `starts[v]` up to `starts[v + 1]`. */
  starts: Int32Array;
  meetingsOf: Adjacency;
  /** The vertices of each meeting, in rising order. */
  members: Adjacency;
}

function usersAsVoters(graph: Hypergraph, spec: ProjectionSpec): Voters {
  const { starts, posts, postsOf } = userSlots(graph, spec);
  return { starts, meetingsOf: postsOf, members: posts };
}

function connectorsAsVoters(graph: Hypergraph, spec: ProjectionSpec): Voters {
  const connectors = connectorsOf(graph, spec);
  const own = transpose(connectors, graph.counts[spec.onto]);
  const oneEach = new Int32Array(own.items.length + 1).map((_, voter) => voter);
  return {
    starts: own.starts,
    meetingsOf: { starts: oneEach, items: own.items },
    members: transpose(own, connectors.starts.length - 1),
  };
}

/** The community with more votes than any other, and its share of all votes. `NONE` if there is none. */
export interface Leader {
  home: number;
  share: number;
  /** Whether it has several votes, and several times as many as the next. */
  isFarAhead: boolean;
}

/**
 * Holds votes on which community a vertex keeps company with. The voters are those whom the test of
 * pairs counts. Under `habits`, each user of a tag has one vote, and divides it equally among the
 * other tags that they put beside it. So an album counts once. Under `degrees`, each connector divides
 * one vote among its other vertices.
 */
export class Company {
  readonly #voters: Voters;
  /** The lists of the first `#keptVoters` voters. There is room after them for one more. */
  readonly #met: Adjacency;
  #keptVoters = 0;
  readonly #isMet: Uint8Array;
  /** By community. There are never more of those than vertices. */
  readonly #votes: Float64Array;
  #candidates: number[] = [];
  #cast = 0;

  constructor(
    graph: Hypergraph,
    spec: ProjectionSpec,
    test: EdgeNull,
    room = KEPT_PER_TAGGING * graph.counts.taggings,
  ) {
    const count = graph.counts[spec.onto];
    this.#voters = (test === "habits" ? usersAsVoters : connectorsAsVoters)(graph, spec);
    const { starts } = this.#voters;
    const cells = Math.min(room, 2 ** 30);
    this.#met = { starts: new Int32Array(starts[count] + 1), items: new Int32Array(cells + count) };
    this.#isMet = new Uint8Array(count);
    this.#votes = new Float64Array(count);
    for (let vertex = 0, voter = 0; vertex < count; vertex++) {
      for (; voter < starts[vertex + 1]; voter++) {
        const end = this.#meet(voter, vertex);
        if (end > cells) return;
        this.#met.starts[++this.#keptVoters] = end;
      }
    }
  }

  /** Adds the votes of a vertex. The part for company that has no home counts, but for no community. */
  vote(vertex: number, homes: Homes): void {
    const { starts } = this.#voters;
    const { items } = this.#met;
    for (let voter = starts[vertex]; voter < starts[vertex + 1]; voter++) {
      const from = this.#met.starts[Math.min(voter, this.#keptVoters)];
      const to = voter < this.#keptVoters ? this.#met.starts[voter + 1] : this.#meet(voter, vertex);
      const met = to - from;
      if (met > 0) this.#cast++;
      for (let i = from; i < to; i++) {
        const home = homes[items[i]];
        if (home === NONE) continue;
        if (this.#votes[home] === 0) this.#candidates.push(home);
        this.#votes[home] += 1 / met;
      }
    }
  }

  /** The votes that were added so far, by community. */
  tally(): Map<number, number> {
    return new Map(this.#candidates.map((home) => [home, this.#votes[home]]));
  }

  /** Counts the votes that were added, and begins a new vote. */
  count(): Leader {
    let [home, most, next] = [NONE, 0, 0];
    for (const candidate of this.#candidates) {
      const votes = this.#votes[candidate];
      this.#votes[candidate] = 0;
      if (votes > most) [home, most, next] = [candidate, votes, most];
      else next = Math.max(next, votes);
    }
    const share = Math.round(most / this.#cast / ROUND_OFF) / Math.round(1 / ROUND_OFF);
    this.#candidates = [];
    this.#cast = 0;
    if (most - next <= ROUND_OFF) return { home: NONE, share: 0, isFarAhead: false };
    const needed = Math.max(FAR_AHEAD.votes, FAR_AHEAD.multiple * next);
    return { home, share, isFarAhead: most > needed - ROUND_OFF };
  }

  /** Lists the distinct vertices that a voter puts beside this one, after the kept lists. It gives the end. */
  #meet(voter: number, vertex: number): number {
    const { meetingsOf, members } = this.#voters;
    const { starts, items } = this.#met;
    let end = starts[this.#keptVoters];
    for (let at = meetingsOf.starts[voter]; at < meetingsOf.starts[voter + 1]; at++) {
      const from = members.starts[meetingsOf.items[at]];
      const to = Math.min(members.starts[meetingsOf.items[at] + 1], from + MOST_HEARD);
      for (let i = from; i < to; i++) {
        const other = members.items[i];
        if (other === vertex || this.#isMet[other] === 1) continue;
        this.#isMet[other] = 1;
        items[end++] = other;
      }
    }
    for (let i = starts[this.#keptVoters]; i < end; i++) this.#isMet[items[i]] = 0;
    return end;
  }
}
