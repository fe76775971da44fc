import { basename, resolve } from "node:path";
import { breathe, untilAborted } from "../../base/cancellation.ts";
import { InputError } from "../../base/errors.ts";
import { counted, quoted } from "../../base/text/wording.ts";
import type { Kind } from "../../hypergraph/kinds.ts";
import { Batch } from "../../store/load-buffer/batch.ts";
import { expectSurvivors, type Merged, mergeInBatch } from "../../store/load-buffer/merge-tags.ts";
import type { ReadSource } from "../../store/load-buffer/source.ts";
import { openInput } from "./files/input.ts";
import { type Input, type InputFile, isNamed } from "./files/input-file.ts";
import { loadFormats } from "./format.ts";
import { mendIds } from "./ids/mend.ts";
import { Feed } from "./memory/feed.ts";
import { readRows } from "./memory/read-rows.ts";
import { streamInput } from "./memory/stream.ts";
import { type MergeList, readMergeList } from "./merges/list.ts";
import { NotTaggings } from "./not-taggings.ts";
import { checkReadOptions } from "./options.ts";
import { type LoadOptions, newContext, type ReadContext } from "./read-context.ts";
import { DOCUMENT, type Outcome, readFiles } from "./read-files.ts";

/** A file in a folder or archive that was not loaded. */
export interface IgnoredFile {
  name: string;
  reason: string;
}

export interface Load extends Pick<ReadContext, "partial" | "loadable"> {
  batch: Batch;
  sources: ReadSource[];
  ignored: IgnoredFile[];
  /** The kinds whose keys are numeric ids, and so were mended. */
  numeric?: Kind[];
  /** With `mergeTags`: the list, and what it did to the batch. */
  merging?: MergeList & { input: Merged };
}

/** Reads every input to its end. No store is involved, so bad input cannot harm one. */
export async function readInputs(
  inputs: readonly string[] | Feed,
  options: LoadOptions,
): Promise<Load> {
  checkReadOptions(options);
  try {
    // The list comes first, so that a fault in it does not wait for a long read.
    const { mergeTags } = options;
    const list = mergeTags === undefined ? undefined : await readMergeList(mergeTags, options);
    const batch = new Batch();
    if (list) expectSurvivors(batch, list.merges);
    const load = await (inputs instanceof Feed
      ? readFeed(inputs, options, batch)
      : readPaths(inputs, options, batch));
    if (!list) return load;
    const merging = { ...list, input: await mergeInBatch(batch, list.merges, options) };
    return { ...load, sources: [...load.sources, list.source], merging };
  } catch (error) {
    // The readers take whatever interrupts them for a damaged file.
    options.signal?.throwIfAborted();
    throw inputs instanceof Feed && inputs.failure ? inputs.failure.error : error;
  }
}

async function readFeed(feed: Feed, options: LoadOptions, batch: Batch): Promise<Load> {
  const first = await untilAborted(feed.peek(), options);
  if ((typeof first === "string" && feed.isAsync) || first instanceof Uint8Array) {
    const stream = streamInput(feed, first, options);
    return readOpened(
      [stream.input],
      newContext(await loadFormats(options), stream.options, batch),
    );
  }
  const context = newContext([], options, batch);
  const source = await readRows(feed, context);
  warnOfIdleOptions(context);
  const { partial, loadable } = context;
  return { batch, sources: [source], ignored: [], partial, loadable };
}

async function readPaths(
  paths: readonly string[],
  options: LoadOptions,
  batch: Batch,
): Promise<Load> {
  if (paths.length === 0) {
    throw new InputError("No input was given. Name a file, folder or zip, or give some rows.");
  }
  const context = newContext(await loadFormats(options), options, batch);
  // The list of tags to merge often lies in the folder that is loaded.
  const list = options.mergeTags && resolve(options.mergeTags);
  const isWanted = (path: string): boolean => path !== list && !options.skip?.has(path);
  const inputs: Input[] = [];
  for (const path of new Set(paths)) {
    await breathe(options);
    const input = await openInput(path);
    const files = input.files.filter((file) => isWanted(resolve(file.path)));
    if (files.length > 0 || input.files.length === 0) inputs.push({ ...input, files });
    context.named.add(resolve(path));
  }
  if (inputs.length === 0 && !options.skip) {
    throw new InputError(
      `The only input is ${options.mergeTags}, the list of tags to merge. Name the taggings too.`,
    );
  }
  return readOpened(inputs, context);
}

async function readOpened(inputs: Input[], context: ReadContext): Promise<Load> {
  const outcomes: Outcome[] = [];
  const refused: [InputFile, NotTaggings][] = [];
  for (const { path, files, isCollection } of inputs) {
    try {
      const outcome = await readFiles(files, isCollection, context);
      // A dry run goes on, to show the malformed rows for which a load would fail.
      if (context.loadable) requireTaggings(path, outcome);
      outcomes.push(outcome);
    } catch (error) {
      if (!(error instanceof NotTaggings) || isCollection || inputs.length === 1) throw error;
      refused.push([files[0], error]);
    }
  }
  // A shell turns `folder/*` into the names of all the files of an export, and some hold no taggings.
  const isCompanion = ({ path }: InputFile): boolean => context.companions.has(resolve(path));
  for (const [file, error] of refused) {
    const belongs = [DOCUMENT, ...context.rest].some((rest) => isNamed(basename(file.name), rest));
    if (outcomes.length === 0) throw error;
    if (!belongs && !isCompanion(file)) {
      throw new InputError(
        `${error.message}\nTo pass over files without taggings, name their folder, or put the pattern in quotes.`,
      );
    }
    outcomes.push({ sources: [], passedOver: [{ file, reason: error.reason }] });
  }
  warnOfIdleOptions(context);

  const ignored = outcomes
    .flatMap(({ passedOver }) => passedOver)
    .filter(({ file }) => !isCompanion(file))
    .map(({ file, reason }) => ({ name: file.name, reason }));
  const sources = outcomes.flatMap((outcome) => outcome.sources);
  const { batch, partial, loadable } = context;
  const hadTaggings = batch.length > 0;
  const numeric = await mendIds(context, sources);
  if (hadTaggings && loadable) requireTaggings(inputs[0].path, { sources, passedOver: [] });
  return { batch, sources, ignored, numeric, partial, loadable };
}

function requireTaggings(path: string, { sources, passedOver }: Outcome): void {
  const tallies = sources.flatMap(({ tally }) => tally ?? []);
  if (tallies.some(({ from, to }) => to > from)) return;
  const rows = tallies.reduce((sum, { read }) => sum + read, 0);
  if (rows > 0) {
    throw new InputError(
      `${path} has ${counted(rows, "row")}, but none with a user, a resource and a tag. Check that its posts are tagged. For a table, --columns names the columns.`,
    );
  }
  if (tallies.length > 0) {
    throw new InputError(`${path} has a header but no rows. Download or export it again.`);
  }
  if (passedOver.length === 0) throw new InputError(`${path} has no files. Check the path.`);
  const reasons = passedOver.slice(0, 10).map(({ file, reason }) => `  ${file.name}: ${reason}\n`);
  throw new NotTaggings(
    `${path} has no file of taggings:\n${reasons.join("")}Load one file by itself for details, or name the columns with --columns.`,
    "no file of taggings",
  );
}

function warnOfIdleOptions({ options: { user, skipTags, onWarning }, used }: ReadContext): void {
  if (user !== undefined && !used.has("user")) {
    onWarning?.(
      "--user had no effect, since these rows name their users. To leave that column out, give the columns in order, as in --columns -,resource,tag.",
    );
  }
  if (skipTags !== undefined && !used.has("skipTags")) {
    onWarning?.(
      `--skip-tags ${quoted(skipTags)} matched no tag. Where a look-up file names the tags, give their keys.`,
    );
  }
}
