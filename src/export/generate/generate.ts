import type { Writable } from "node:stream";
import { InputError } from "../../base/errors.ts";
import { csvLine } from "../../base/files/csv.ts";
import { refuseToOverwrite } from "../../base/files/output-file.ts";
import { listed } from "../../base/text/wording.ts";
import type { Counts, Hypergraph } from "../../hypergraph/hypergraph.ts";
import { byKind, KINDS } from "../../hypergraph/kinds.ts";
import type { NullName } from "../../nulls/all.ts";
import { nullModel } from "../../nulls/all.ts";
import { TEXT } from "../../options/checks.ts";
import type { DegreeSource } from "../../options/distributions.ts";
import { resolveOptions } from "../../options/resolve.ts";
import { writeLines } from "../output.ts";
import type { Drawn } from "./draw.ts";
import { drawOnThread } from "./on-thread.ts";
import type { GenerateOptions } from "./options.ts";
import { GENERATE } from "./options.ts";
import { givenTemplate, storedTemplate, type Template } from "./templates.ts";

export interface Generated extends Omit<Drawn, "graph"> {
  /** The rows written, and the vertices in them. */
  counts: Counts;
  seed: number;
}

/** Writes a random folksonomy as CSV, to a file or to a stream, which is left open. */
export async function generate(
  source: DegreeSource,
  out: string | Writable,
  options: GenerateOptions = {},
): Promise<Generated> {
  resolveOptions(GENERATE, options);
  if (options.null && options.null !== "degrees") checkDealing(options.null, source, options);
  if (typeof out === "string") resolveOptions({ out: { check: TEXT } }, { out });
  if (typeof source === "string" && typeof out === "string") refuseToOverwrite(source, out);
  if (typeof out === "string" && out.endsWith(".db")) {
    throw new InputError(
      `${out} would be a CSV file, and not a store. Write to a .csv file, and load that with "hyperfolk ingest".`,
    );
  }
  const { recipe, keyOf } =
    typeof source === "string"
      ? await storedTemplate(source, options)
      : givenTemplate(source, options);
  const { graph, ...figures } = await drawOnThread(recipe, options);
  await writeLines(out, linesOf(graph, keyOf), options);
  const present = byKind((kind) => graph.counts[kind] - figures.isolated[kind]);
  return { counts: { ...graph.counts, ...present }, ...figures, seed: recipe.seed };
}

/** Only `degrees` can be drawn from distributions, or at another size. */
function checkDealing(name: NullName, source: DegreeSource, options: GenerateOptions): void {
  if (typeof source !== "string") {
    throw new InputError(
      `--null ${name} keeps ${nullModel(name).keeps}, which distributions do not describe. Give a store, or leave out --null.`,
    );
  }
  const given = (["taggings", "vertices", "albums"] as const).filter(
    (option) => options[option] !== undefined,
  );
  if (given.length === 0) return;
  throw new InputError(
    `--null ${name} keeps the store's own size and albums. Leave out ${listed(given.map((option) => `--${option}`))}.`,
  );
}

function* linesOf({ columns, counts }: Hypergraph, keyOf: Template["keyOf"]): Generator<string> {
  yield csvLine(KINDS);
  for (let row = 0; row < counts.taggings; row++) {
    yield csvLine(KINDS.map((kind) => keyOf(kind, columns[kind][row])));
  }
}
