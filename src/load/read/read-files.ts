import type { ReadSource } from "../../store/load-buffer/source.ts";
import { type Archive, openArchive } from "./files/archive.ts";
import { refuseOfficeFile } from "./files/binary.ts";
import { type Content, useContent } from "./files/content.ts";
import type { InputFile } from "./files/input-file.ts";
import type { Book, LookUp } from "./format.ts";
import { readNames } from "./neighbours.ts";
import { NotTaggings } from "./not-taggings.ts";
import type { ReadContext } from "./read-context.ts";
import { type ReadFile, readBook, readText } from "./read-file.ts";

/** Columns given by position would fit any text, so files like these are never tried as tables. */
export const DOCUMENT = /(^|[\\/])(readme|licen[cs]e|copying)(\W[^\\/]*)?$|\.(md|svg|pdf)$/i;

/** What Spark and its like leave among the parts of a table. `_temporary` has unfinished parts. */
const BESIDE_PARTS =
  /(^|[\\/])(_(SUCCESS|(common_)?metadata|(started|committed)_\w+)$|_(temporary|delta_log)[\\/])/;

const PART = /^part-.*\.parquet$/;

/** What came of some files. */
export interface Outcome {
  sources: ReadSource[];
  passedOver: { file: InputFile; reason: string }[];
}

/** Reads files, and the archives among them, and then the look-up files that they point to. */
export async function readFiles(
  files: InputFile[],
  isCollection: boolean,
  context: ReadContext,
): Promise<Outcome> {
  const outcome: Outcome = { sources: [], passedOver: [] };
  const nameFiles = new Map<string, [InputFile, LookUp]>();
  warnOfDelta(files, context);
  for (const file of files) {
    if (BESIDE_PARTS.test(file.name) && isCollection) {
      outcome.passedOver.push({ file, reason: file.size === 0 ? "empty" : "no part of the table" });
      continue;
    }
    if (file.ownOutput || (isCollection && DOCUMENT.test(file.name))) {
      outcome.passedOver.push({ file, reason: file.ownOutput ?? "a document" });
      continue;
    }
    try {
      const { sources, lookUps, passedOver } = await useContent(file, context.options, (content) =>
        readContent(content, isCollection, context),
      );
      for (const source of sources) outcome.sources.push(source);
      for (const other of passedOver ?? []) outcome.passedOver.push(other);
      for (const lookUp of lookUps) {
        const sibling = file.sibling(lookUp.fileName);
        if (sibling && sibling.name !== file.name) nameFiles.set(sibling.name, [sibling, lookUp]);
      }
    } catch (error) {
      if (!(error instanceof NotTaggings)) throw error;
      // A shell's `folder/*` names these one by one, which is no fault.
      if (BESIDE_PARTS.test(file.name)) context.rest.push(BESIDE_PARTS);
      if (error.reason === "empty" && PART.test(file.name)) context.rest.push(PART);
      if (files.length === 1) throw error;
      if (error.mayHoldTaggings) context.options.onWarning?.(error.message);
      outcome.passedOver.push({ file, reason: error.reason });
    }
  }
  for (const [file, lookUp] of nameFiles.values()) {
    const source = await readNames(file, lookUp, context);
    if (source) outcome.sources.push(source);
  }
  return outcome;
}

function warnOfDelta(files: InputFile[], { options }: ReadContext): void {
  const log = files.find(({ name }) => /[\\/]_delta_log[\\/]/.test(name));
  if (!log) return;
  options.onWarning?.(
    `${log.path.replace(/[\\/]_delta_log[\\/].*/, "")} is a Delta table, whose folder also keeps rows that were deleted or changed. All of them are read. To load only its present rows, export it as Parquet first.`,
  );
}

async function readContent(
  content: Content,
  inCollection: boolean,
  context: ReadContext,
): Promise<ReadFile & Partial<Outcome>> {
  const archive = await openArchive(content);
  try {
    for (const format of context.formats) {
      const read = format.useBook?.(content, archive, (book) =>
        withHeader(book, context, () => readBook(book, format.name, content, context)),
      );
      if (read) return await read;
    }
    if (!archive) return await readText(content, inCollection, context);
    return { ...(await readArchive(archive, content, context)), lookUps: [] };
  } finally {
    archive?.close();
  }
}

/** Unlike a sheet's first row, the names of a table's columns are never data, however odd they are. */
async function withHeader<T>(book: Book, context: ReadContext, read: () => Promise<T>): Promise<T> {
  const { options } = context;
  if (book.noun === "table") context.options = { ...options, header: options.header ?? true };
  return read().finally(() => {
    context.options = options;
  });
}

async function readArchive(
  archive: Archive,
  { file, checksum }: Content,
  context: ReadContext,
): Promise<Outcome> {
  refuseOfficeFile(file.path, archive);
  const outcome = await readFiles([...archive.members.values()], true, context);
  if (outcome.sources.length > 0) {
    const reading = { format: archive.kind };
    outcome.sources.unshift({
      name: file.name,
      role: "archive",
      ...checksum(),
      reading,
      tally: null,
    });
  }
  return outcome;
}
