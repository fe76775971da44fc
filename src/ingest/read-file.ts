import { resolve } from "node:path";
import type { ReadSource } from "../batch/source.ts";
import { InputError } from "../errors.ts";
import { counted, quoted, whole } from "../text/wording.ts";
import { doubtsAbout } from "./doubts.ts";
import type { Content } from "./files/content.ts";
import { TextFile } from "./files/text-file.ts";
import type { Book, LookUp, Reader } from "./format.ts";
import { outlineOf } from "./json/outline.ts";
import { surroundingsOf } from "./neighbours.ts";
import { NotTaggings } from "./not-taggings.ts";
import { DEFAULT_MAX_MALFORMED } from "./options.ts";
import type { ReadContext } from "./read-context.ts";
import { EnoughRows, RowSink } from "./row-sink.ts";
import { useTable } from "./table/book.ts";

const WARNINGS_PER_FILE = 5;

export interface ReadFile {
  /** The file itself, then those that it was joined with. */
  sources: ReadSource[];
  lookUps: LookUp[];
}

/** Adds a text file's taggings to the batch. Throws `NotTaggings` before adding any, or not at all. */
export async function readText(
  content: Content,
  inCollection: boolean,
  context: ReadContext,
): Promise<ReadFile> {
  const opened = await TextFile.open(content, context.options.encoding);
  const { text, format, reader } = await recognise(opened, context).catch(async (error) => {
    // In JSON, one long post or another list may fill all of the usual start.
    if (!(error instanceof NotTaggings) || opened.isShort || !outlineOf(opened)) throw error;
    return recognise(await opened.withLongStart(), context);
  });
  const twin = reader.twin && content.file.sibling(reader.twin);
  if (twin && (inCollection || context.named.has(resolve(twin.path)))) {
    const reason = `the same rows as ${reader.twin}`;
    throw new NotTaggings(`${text.path} has ${reason}.`, reason);
  }
  return readWith(reader, format, () => ({ encoding: text.encoding }), text, content, context);
}

async function recognise(
  text: TextFile,
  { formats, options }: ReadContext,
): Promise<{ text: TextFile; format: string; reader: Reader }> {
  for (const format of formats) {
    const reader = format.recognise?.(text, options);
    if (reader) return { text, format: format.name, reader };
  }
  const reason = `not in the format ${options.format}`;
  throw new NotTaggings(
    `${text.path} is ${reason}. Leave --format out to have it detected.`,
    reason,
  );
}

/** As `readText`, for the table of a workbook or database that has the taggings. */
export function readBook(
  book: Book,
  format: string,
  content: Content,
  context: ReadContext,
): Promise<ReadFile> {
  return useTable(book, content, context.options, (reader, text) =>
    readWith(reader, format, () => book.choices ?? {}, text, content, context),
  );
}

async function readWith(
  reader: Reader,
  format: string,
  describeBytes: () => Record<string, string>,
  text: TextFile,
  { file, checksum }: Content,
  context: ReadContext,
): Promise<ReadFile> {
  const { batch, options } = context;
  const warn = (message: string): void => options.onWarning?.(`${text.path}: ${message}`);
  let warnings = 0;
  const sink = new RowSink(batch, options, (message) => {
    if (++warnings <= WARNINGS_PER_FILE) warn(message);
  });
  const joined: ReadSource[] = [];
  try {
    await reader.read(sink, surroundingsOf(file, context, reader.choices, joined));
  } catch (error) {
    if (!(error instanceof EnoughRows)) throw error;
    context.partial = true;
  }
  if (warnings > WARNINGS_PER_FILE) {
    warn(`${whole(warnings - WARNINGS_PER_FILE)} more such warnings.`);
  }
  checkWhole(text, sink, context, warn);
  for (const doubt of doubtsAbout(batch, sink.tally)) warn(doubt);
  if (sink.dropped > 0) context.used.add("skipTags");
  if (reader.rest) context.rest.push(reader.rest);

  const reading = {
    format,
    ...describeBytes(),
    ...reader.choices,
    ...(options.keepCase ? { case: "kept" } : {}),
    ...(options.skipTags === undefined ? {} : { "without tags": options.skipTags }),
  };
  const { name } = file;
  return {
    sources: [{ name, role: "taggings", ...checksum(), reading, tally: sink.tally }, ...joined],
    lookUps: reader.lookUps ?? [],
  };
}

/** Fails if the file was cut off, garbled or largely malformed, and warns of lesser doubts. */
function checkWhole(
  text: TextFile,
  { tally, lastSetAside }: RowSink,
  context: ReadContext,
  warn: (message: string) => void,
): void {
  const { maxMalformed = DEFAULT_MAX_MALFORMED, dryRun } = context.options;
  if (lastSetAside === text.unendedLine) {
    throw new InputError(
      `${text.path} is cut short: it ends in the middle of the row on line ${lastSetAside}. Download or export it again. To load it as it is, remove that line.`,
    );
  }
  const guessedEncoding = text.checkEncoding();
  if (tally.setAside > 0) {
    const { line, reason, text: row } = tally.setAsideRows[0];
    const first = `The first is on line ${line} (${reason}): ${quoted(row, 100)}`;
    const share = `${whole(tally.setAside)} of ${counted(tally.read, "row")} cannot be read, more than ${maxMalformed}%`;
    const fix = "Mend the file, or allow more with --max-malformed PERCENT.";
    if (100 * tally.setAside <= maxMalformed * tally.read) {
      warn(`${counted(tally.setAside, "malformed row")} set aside. ${first}`);
    } else if (dryRun) {
      context.loadable = false;
      warn(`${share}, so a load would fail. ${fix}`);
    } else {
      throw new InputError(
        `${text.path}: ${share}, so nothing was loaded. ${first}\n"hyperfolk inspect" shows how the file is read, and more such rows. ${fix}`,
      );
    }
  }
  if (guessedEncoding) warn(guessedEncoding);
  if (text.unendedLine !== undefined && tally.read > 0) {
    warn(`line ${text.unendedLine}, the last, has no line end. Check that the file is complete.`);
  }
}
