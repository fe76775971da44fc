// Nobody reads the summary of a scheduled load, so what a person would notice there is checked here.
import { extname, sep } from "node:path";
import { InputError } from "../../../base/errors.ts";
import type { Listeners } from "../../../base/progress.ts";
import { counted, percent, whole } from "../../../base/text/wording.ts";
import type { Counts } from "../../../hypergraph/hypergraph.ts";
import type { Load } from "../../../load/read/read-inputs.ts";
import type { Source } from "../../../store/load-buffer/source.ts";
import type { Work } from "../../../store/schedules.ts";

/** The share of a file's rows that may give no tagging without a warning. */
const MOST_ROWS_LOST = 0.05;

/** A source's name lacks the folders above its input. */
export function isPathOf(path: string, name: string): boolean {
  return path.endsWith(sep + name);
}

/** Refuses a load that passes over a file which should have had taggings, and warns of other new ones. */
export function checkPassedOver(
  { sources, ignored }: Load,
  stored: Source[],
  changed: string[],
  { onWarning }: Listeners,
): void {
  const earlier = new Set(
    stored
      .filter(({ role, rows }) => role === "archive" || (rows && rows.used + rows.repeats > 0))
      .map(({ name }) => name),
  );
  const endings = new Set(
    sources
      .filter(({ role }) => role === "taggings" || role === "archive")
      .map(({ name }) => extname(name)),
  );
  const hollow = sources
    .filter(({ tally }) => tally && tally.to === tally.from)
    .map(({ name }) => ({ name, reason: "no rows with one" }));
  for (const { name, reason } of [...ignored, ...hollow]) {
    const problem = `${name} gives no taggings (${reason})`;
    const emptyPart = reason === "empty" && extname(name) !== "" && endings.has(extname(name));
    if (earlier.has(name) || emptyPart) {
      throw new InputError(`${problem}, so nothing was loaded. Export it again, or remove it.`);
    }
    if (changed.some((path) => isPathOf(path, name)))
      onWarning?.(`${problem}, and was passed over.`);
  }
}

/** Warns of each file in which many rows gave no tagging, as when a column was exported half empty. */
export function warnOfLostRows({ sources }: Load, { onWarning }: Listeners): void {
  for (const { name, tally } of sources) {
    if (!tally || tally.to === tally.from) continue;
    const { read, skipped, setAside } = tally;
    const lost = skipped + setAside;
    if (lost <= MOST_ROWS_LOST * read) continue;
    const causes = [
      skipped > 0 && `${whole(skipped)} without a user, a resource or a tag`,
      setAside > 0 && `${whole(setAside)} malformed`,
    ];
    onWarning?.(
      `${percent(lost / read, 0)} of the ${whole(read)} rows of ${name} gave no tagging: ${causes.filter(Boolean).join(", and ")}. The rest were loaded. If that is not usual, check the export with "hyperfolk inspect".`,
    );
  }
}

export function checkShrinkage(before: Counts, after: Counts, { maxShrink }: Work): void {
  if (after.taggings >= before.taggings * (1 - maxShrink / 100)) return;
  throw new InputError(
    `The export has ${counted(after.taggings, "tagging")}, where the store has ${whole(before.taggings)}, so it may be cut short and was not loaded. If it is whole, load it with "hyperfolk ingest --replace", or raise the schedule's --max-shrink.`,
  );
}
