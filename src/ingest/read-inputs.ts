import { Batch } from "../batch/batch.ts";
import type { ReadSource } from "../batch/source.ts";
import { InputError } from "../errors.ts";
import type { Listeners } from "../progress.ts";
import { counted } from "../text/wording.ts";
import { openInput } from "./files/input.ts";
import type { Input, InputFile } from "./files/input-file.ts";
import { type LookUp, loadFormats } from "./format.ts";
import { NotTaggings } from "./not-taggings.ts";
import type { ReadOptions } from "./options.ts";
import { type ReadContext, readNames, readTaggings } from "./read-file.ts";

/** A file in a folder or archive that was not loaded. */
export interface IgnoredFile {
  name: string;
  reason: string;
}

export interface Load {
  batch: Batch;
  sources: ReadSource[];
  ignored: IgnoredFile[];
}

/** Columns given by position would fit any text, so files like these are never tried as tables. */
const NOT_DATA = /(^|[\\/])(readme|licen[cs]e|copying)[^\\/]*$|\.(md|html|svg|pdf)$/i;

/** Reads every input to its end. No store is involved, so bad input cannot harm one. */
export async function readInputs(
  paths: readonly string[],
  options: ReadOptions & Listeners,
): Promise<Load> {
  if (paths.length === 0) throw new InputError("No input was given. Name a file, folder or zip.");
  const load: Load = { batch: new Batch(), sources: [], ignored: [] };
  const context = { batch: load.batch, formats: await loadFormats(options), options };
  for (const path of paths) {
    const input = await openInput(path);
    try {
      await readInput(input, context, load);
    } finally {
      input.close?.();
    }
  }
  return load;
}

async function readInput(input: Input, context: ReadContext, load: Load): Promise<void> {
  const before = load.batch.length;
  const sources: ReadSource[] = [];
  const ignored: IgnoredFile[] = [];
  const nameFiles = new Map<string, [InputFile, LookUp]>();
  for (const file of input.files) {
    if (input.isCollection && NOT_DATA.test(file.name)) {
      ignored.push({ name: file.name, reason: "a document" });
      continue;
    }
    try {
      const { source, lookUps } = await readTaggings(file, input.isCollection, context);
      sources.push(source);
      for (const lookUp of lookUps) {
        const sibling = file.sibling(lookUp.fileName) ?? file.sibling(`${lookUp.fileName}.gz`);
        if (sibling && sibling.name !== file.name) nameFiles.set(sibling.name, [sibling, lookUp]);
      }
    } catch (error) {
      if (!(error instanceof NotTaggings) || input.files.length === 1) throw error;
      ignored.push({ name: file.name, reason: error.reason });
    }
  }
  if (load.batch.length === before) throw noTaggings(input, sources, ignored);

  for (const [file, lookUp] of nameFiles.values()) {
    const source = await readNames(file, lookUp, context);
    if (source) sources.push(source);
  }
  if (input.archive) {
    sources.unshift({ ...input.archive, role: "archive", reading: { format: "zip" }, tally: null });
  }
  load.sources.push(...sources);
  load.ignored.push(...ignored.filter(({ name }) => !nameFiles.has(name)));
}

function noTaggings(input: Input, sources: ReadSource[], ignored: IgnoredFile[]): InputError {
  const rows = sources.reduce((sum, { tally }) => sum + (tally?.read ?? 0), 0);
  if (rows > 0) {
    return new InputError(
      `${input.path} has ${counted(rows, "row")}, but none with a user, a resource and a tag. Check the file, or name its columns with --columns.`,
    );
  }
  if (sources.length > 0) {
    return new InputError(`${input.path} has a header but no rows. Download or export it again.`);
  }
  if (ignored.length === 0) return new InputError(`${input.path} has no files. Check the path.`);
  const reasons = ignored.slice(0, 10).map(({ name, reason }) => `  ${name}: ${reason}\n`);
  return new InputError(
    `${input.path} has no file of taggings:\n${reasons.join("")}Load one file by itself for details, or name the columns with --columns.`,
  );
}
