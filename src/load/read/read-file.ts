import { resolve } from "node:path";
import { InputError } from "../../base/errors.ts";
import type { ReadSource } from "../../store/load-buffer/source.ts";
import { Account } from "./account.ts";
import type { Content } from "./files/content.ts";
import { TextFile } from "./files/text-file.ts";
import type { Book, LookUp, Reader } from "./format.ts";
import { outlineOf } from "./json/outline.ts";
import { surroundingsOf } from "./neighbours.ts";
import { NotTaggings } from "./not-taggings.ts";
import type { ReadContext } from "./read-context.ts";
import { useTable } from "./table/book.ts";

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
  const account = new Account(text.path, "file", context);
  const { sink, warn } = account;
  const joined: ReadSource[] = [];
  await account.fill(() =>
    reader.read(sink, surroundingsOf(file, context, reader.choices, joined)),
  );
  if (sink.lastUnfinished === text.unendedLine) {
    throw new InputError(
      `${text.path} may be cut short: line ${sink.lastUnfinished}, its last, is no whole row and has no line end. Download or export it again. If the file is whole, add a line end, and that line is set aside.`,
    );
  }
  const guessedEncoding = text.checkEncoding();
  account.checkMalformed();
  if (guessedEncoding) warn(guessedEncoding);
  if (text.unendedLine !== undefined && sink.tally.read > 0 && !reader.closesRows) {
    warn(`line ${text.unendedLine}, the last, has no line end. Check that the file is complete.`);
  }
  if (reader.rest) context.rest.push(reader.rest);
  const reading = { format, ...describeBytes(), ...reader.choices };
  return {
    sources: [account.close(file.name, checksum(), reading), ...joined],
    lookUps: reader.lookUps ?? [],
  };
}
