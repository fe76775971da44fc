// Nobody reads the summary of a scheduled load, so what a person would notice there is checked here.
import { extname, sep } from "node:path";
import type { Source } from "../../batch/source.ts";
import { InputError } from "../../errors.ts";
import type { Counts } from "../../hypergraph/hypergraph.ts";
import type { Load } from "../../ingest/read-inputs.ts";
import type { Listeners } from "../../progress.ts";
import type { Work } from "../../store/schedules.ts";
import { counted, whole } from "../../text/wording.ts";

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

export function checkShrinkage(before: Counts, after: Counts, { maxShrink }: Work): void {
  if (after.taggings >= before.taggings * (1 - maxShrink / 100)) return;
  throw new InputError(
    `The export has ${counted(after.taggings, "tagging")}, where the store has ${whole(before.taggings)}, so it may be cut short and was not loaded. If it is whole, load it with "hyperfolk ingest --replace", or raise the schedule's --max-shrink.`,
  );
}
