import { analyseStore } from "../analyses/analyse-store.ts";
import { readVariants, variantsOf } from "../analyses/chance/read.ts";
import { packageVersion } from "../base/package.ts";
import { degreesOf } from "../hypergraph/degrees.ts";
import { byKind } from "../hypergraph/kinds.ts";
import { DEMO_FORMAT } from "../nulls/synthetic/demo.ts";
import { largestVertices, placeholderTags } from "../store/names.ts";
import { readSources } from "../store/sources.ts";
import type { RunTask } from "../tasks/cached.ts";
import type { Setup } from "../tasks/task.ts";
import { snapshotOf } from "../tasks/task.ts";
import { heaviestTaggers } from "../view/heaviest-taggers.ts";
import type { Stored } from "../view/stored.ts";
import { findingsOf } from "./findings/all.ts";
import { personalFindings } from "./findings/one-user.ts";
import { findKeptReport, keepReport, reportKey } from "./kept.ts";
import type { PartResults } from "./parts.ts";
import { prepareParts, reportParts } from "./parts.ts";
import type { Plan } from "./plan.ts";
import type { Report } from "./report.ts";
import { titleOf } from "./report.ts";

const LARGEST_LISTED = 15;
const TAGGERS_LISTED = 10;

export interface Analysed extends Pick<PartResults, "writers"> {
  content: Report;
}

/** The content of a report: the one that the store has kept, or else a new one. */
export async function contentOf(
  store: string,
  plan: Plan,
  setup: Setup,
  onTasksStarted?: () => void,
): Promise<Analysed> {
  const kept = await findKeptReport(store, plan);
  if (kept) return { content: kept, writers: new Map() };
  const { place, ...analysed } = await analyseStore(
    store,
    plan.reading,
    setup,
    async (stored) => ({
      place: { key: reportKey(stored.db, plan), origin: snapshotOf(stored.viewed.whole).hash },
      analyse: await prepare(stored, plan),
    }),
    async ({ place, analyse }, run) => {
      const analysing = analyse(run);
      onTasksStarted?.();
      return { place, ...(await analysing) };
    },
  );
  // A kept report could not write the parts' files again, nor repeat a view's warnings.
  if (analysed.writers.size === 0 && analysed.content.view === null) {
    await keepReport(store, place, analysed.content, plan.reading);
  }
  return analysed;
}

/** Reads all that a report needs while the store is open, and gives the function that analyses it. */
async function prepare(stored: Stored, plan: Plan): Promise<(run: RunTask) => Promise<Analysed>> {
  const { db, viewed, pruning } = stored;
  const reach = (done: number): void => plan.onProgress?.({ stage: "Pruning", done, total: 3 });
  reach(0);
  await stored.keyed();
  reach(1);
  const { steps } = await stored.pruned();
  reach(2);
  const read = await readVariants(
    stored,
    plan.sampling,
    plan.budget(viewed.graph.counts.taggings).verdictDraws,
    plan.hasLadder,
  );
  const sources = readSources(db);
  const degrees = byKind((kind) => degreesOf(viewed.graph, kind));
  const largest = byKind((kind) =>
    largestVertices(db, kind, viewed.origin[kind], degrees[kind], LARGEST_LISTED),
  );
  const placeholders = placeholderTags(db, viewed.origin.tag, degrees.tag);
  const multipleTaggers = await heaviestTaggers(stored, TAGGERS_LISTED);
  const runParts = await prepareParts(stored, plan);

  return async (run) => {
    const variants = variantsOf(read, run);
    const [raw, pruned, { fields, writers }] = await Promise.all([
      variants.raw,
      variants.pruned,
      runParts({ run, variants }),
    ]);
    const content: Report = {
      formatVersion: 1,
      version: packageVersion(),
      createdAt: new Date().toISOString(),
      title: titleOf(sources),
      demo: sources.some(({ reading }) => reading.format === DEMO_FORMAT),
      view: viewed.view,
      findings: [
        ...findingsOf({ variants: { raw, pruned }, ...fields }, placeholders),
        ...personalFindings(raw, largest.tag, fields, await reportParts()),
      ],
      changes: null,
      sources,
      pruning: { ...pruning, steps },
      largest,
      multipleTaggers,
      variants: { raw, pruned },
      ...fields,
    };
    return { content, writers };
  };
}
