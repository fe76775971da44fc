import { breathing } from "../../base/cancellation.ts";
import { writeAtomically } from "../../base/files/atomic-file.ts";
import { chunked } from "../../base/files/chunked.ts";
import { refuseToOverwrite } from "../../base/files/output-file.ts";
import { resolveOptions } from "../../options/resolve.ts";
import { readSources } from "../../store/sources.ts";
import type { Setup } from "../../tasks/task.ts";
import { analyseStore } from "../analyse-store.ts";
import { findCandidates, readTags } from "./candidates.ts";
import { keepReviewedList, pairLines } from "./csv.ts";
import { SYNONYMS, type SynonymsOptions } from "./options.ts";
import type { Synonyms } from "./result.ts";

/** Pairs of tags that may mean the same, the best first. */
export async function synonyms(
  store: string,
  given: SynonymsOptions,
  setup: Setup,
): Promise<Synonyms> {
  const options = resolveOptions(SYNONYMS, given);
  const { top, reason, csv, variant } = options;
  refuseToOverwrite(store, csv);
  const { best, ...counts } = await analyseStore(
    store,
    options,
    setup,
    async (stored) => {
      if (csv !== undefined) await keepReviewedList(csv, readSources(stored.db), options);
      return readTags(stored, variant);
    },
    (tags, run) => findCandidates(tags, run, options),
  );
  const pairs = best(top, reason);
  if (csv === undefined) return { pairs, ...counts };
  await writeAtomically(csv, breathing(chunked(pairLines(pairs)), options));
  return { pairs, ...counts, written: { file: csv, pairs: pairs.length } };
}
