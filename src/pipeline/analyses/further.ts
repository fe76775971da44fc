import type { Database } from "better-sqlite3";
import type { Vertices } from "../../batch/vertices.ts";
import type { Variant } from "../../compare/variant.ts";
import type { Hypergraph } from "../../hypergraph/hypergraph.ts";
import { inKeyOrder, type Keyed } from "../../hypergraph/keyed.ts";
import { type ByKind, byKind, KINDS, PROJECTIONS } from "../../hypergraph/kinds.ts";
import { PAIRS } from "../../hypergraph/pairs.ts";
import { REMOVAL_ORDERS, REMOVAL_RULES, type Removal } from "../../hypergraph/removal.ts";
import type { Pruned } from "../../prune/prune.ts";
import type { Pruning } from "../../prune/rules.ts";
import { BUDGETS, type Further, type FurtherName } from "../../report/further.ts";
import { readVertices } from "../../store/names.ts";
import { affordable } from "../tasks/batches.ts";
import type { RunTask } from "../tasks/cached.ts";
import { snapshotOf } from "../tasks/task.ts";
import type { Viewed } from "../view.ts";
import { attributionOf, DEFAULT_SEEDS } from "./attribution.ts";
import { communitiesOf, TAG_NETWORK } from "./communities.ts";
import { DEFAULT_TOP, departuresIn, standingsIn, writeVertices } from "./departures.ts";
import { pairsOf } from "./pairs.ts";
import { percolationOf } from "./percolation.ts";
import { type Calendar, calendarOf, timelineOf } from "./timeline.ts";

const REMOVALS: Removal[] = KINDS.flatMap((kind) =>
  REMOVAL_ORDERS.flatMap((order) =>
    REMOVAL_RULES.map((rule) => ({ remove: [kind], keep: {}, rule, order })),
  ),
);

/** What the further analyses need of the store. Each part is there only if the budget allows its use. */
export interface FurtherInput {
  full: boolean;
  keyed?: Keyed;
  details?: {
    vertices: ByKind<Vertices>;
    calendar: Calendar;
    pruned: Hypergraph;
    kept: Uint8Array;
  };
}

export function readFurther(
  db: Database,
  viewed: Viewed,
  keyed: Keyed,
  pruned: Pruned,
  { full = false, brief }: { full?: boolean; brief?: boolean },
): FurtherInput {
  const within = (budget: number): boolean =>
    full || (!brief && keyed.graph.counts.taggings <= budget);
  if (!within(BUDGETS.percolation)) return { full };
  if (!within(BUDGETS.others)) return { full, keyed };
  const vertices = byKind((kind) => readVertices(db, kind, keyed.origin[kind]));
  const calendar = calendarOf(viewed.readTimes());
  return { full, keyed, details: { vertices, calendar, pruned: pruned.graph, kept: pruned.kept } };
}

export interface FurtherResults {
  further: Further;
  /** Writes every vertex's figures, if they were computed. */
  writeVertices?: (file: string) => Promise<void>;
}

/**
 * The analyses of a report that go beyond its variants, as far as their budgets allow.
 * Percolation does not wait for the raw variant, so that no thread stands idle between the two.
 */
export async function furtherOf(
  { full, keyed, details }: FurtherInput,
  rawVariant: Promise<Variant>,
  pruning: Pruning,
  run: RunTask,
): Promise<FurtherResults> {
  const none = {
    percolation: null,
    pairs: null,
    attribution: null,
    departures: null,
    communities: null,
    timeline: null,
  };
  if (!keyed) return { further: { ...none, omitted: Object.keys(none) as FurtherName[] } };

  const { seed } = pruning;
  const ordered = inKeyOrder(keyed);
  const runs = affordable(BUDGETS.taggingsPerCurve, keyed.graph.counts.taggings, BUDGETS.runs);
  const curves = Promise.all(
    REMOVALS.map((removal) => percolationOf(snapshotOf(ordered.graph), removal, runs, seed, run)),
  );
  if (!details) {
    const omitted = (Object.keys(none) as FurtherName[]).filter((name) => name !== "percolation");
    return { further: { ...none, percolation: await curves, omitted } };
  }

  const { vertices, calendar, pruned, kept } = details;
  const [raw] = await Promise.all([rawVariant, curves]);
  const tagEdges = raw.projections.find(
    ({ onto, via }) => onto === "tag" && String(via) === "resource",
  );
  const omitted: FurtherName[] = [];
  if (!full && (tagEdges?.observed.edges ?? 0) > BUDGETS.tagEdges) omitted.push("communities");
  if (!full && calendar.periods.length > BUDGETS.periods) omitted.push("timeline");
  const [percolation, rawPairs, prunedPairs, standings, communities, timeline, attribution] =
    await Promise.all([
      curves,
      pairsOf(snapshotOf(keyed.graph), PAIRS, run),
      pairsOf(snapshotOf(pruned), PAIRS, run),
      standingsIn(keyed.graph, PROJECTIONS, seed, run),
      omitted.includes("communities")
        ? null
        : communitiesOf(ordered, vertices.tag, TAG_NETWORK, { seed }, run),
      omitted.includes("timeline") || calendar.periods.length < 2
        ? null
        : timelineOf(keyed, calendar, pruning, run),
      attributionOf(keyed, raw, seed, DEFAULT_SEEDS, run),
    ]);
  const viaBoth = standings.filter(({ via }) => via.length > 1);
  return {
    further: {
      percolation,
      pairs: { raw: rawPairs, pruned: prunedPairs },
      attribution,
      departures: departuresIn(keyed, vertices, viaBoth, DEFAULT_TOP),
      communities,
      timeline,
      omitted,
    },
    writeVertices: (file) => writeVertices(file, keyed.graph, kept, vertices, standings),
  };
}
