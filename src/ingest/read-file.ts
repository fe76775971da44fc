import type { Batch } from "../batch/batch.ts";
import type { ReadSource } from "../batch/source.ts";
import { InputError } from "../errors.ts";
import type { Listeners } from "../progress.ts";
import { counted, quoted, whole } from "../text/wording.ts";
import { FALLBACK_ENCODING } from "./files/encoding.ts";
import type { InputFile } from "./files/input-file.ts";
import { TextFile } from "./files/text-file.ts";
import type { Format, LookUp, Reader } from "./format.ts";
import { normaliseKey } from "./keys.ts";
import { NotTaggings } from "./not-taggings.ts";
import { DEFAULT_MAX_MALFORMED, type ReadOptions } from "./options.ts";
import { RowSink } from "./row-sink.ts";

const WARNINGS_PER_FILE = 5;

export interface ReadContext {
  batch: Batch;
  formats: Format[];
  options: ReadOptions & Listeners;
}

/** Adds one file's taggings to the batch. Throws `NotTaggings` before adding any, or not at all. */
export function readTaggings(
  file: InputFile,
  inCollection: boolean,
  { batch, formats, options }: ReadContext,
): Promise<{ source: ReadSource; lookUps: LookUp[] }> {
  return TextFile.use(file, options, async (text) => {
    const [format, reader] = recognise(text, formats, options);
    if (inCollection && reader.twin !== undefined && file.sibling(reader.twin)) {
      const reason = `the same rows as ${reader.twin}`;
      throw new NotTaggings(`${file.path} has ${reason}.`, reason);
    }
    const warn = (message: string): void => options.onWarning?.(`${file.path}: ${message}`);
    let warnings = 0;
    const sink = new RowSink(batch, options.keepCase ?? false, (message) => {
      if (++warnings <= WARNINGS_PER_FILE) warn(message);
    });
    await reader.read(sink);
    if (warnings > WARNINGS_PER_FILE)
      warn(`${whole(warnings - WARNINGS_PER_FILE)} more such warnings.`);
    checkWhole(text, sink, options.maxMalformed ?? DEFAULT_MAX_MALFORMED, warn);

    const reading = {
      format: format.name,
      encoding: text.encoding,
      ...reader.choices,
      ...(options.keepCase ? { case: "kept" } : {}),
    };
    const { name } = file;
    return {
      source: { name, role: "taggings", ...text.checksum(), reading, tally: sink.tally },
      lookUps: reader.lookUps ?? [],
    };
  });
}

function recognise(text: TextFile, formats: Format[], options: ReadOptions): [Format, Reader] {
  for (const format of formats) {
    const reader = format.recognise(text, options);
    if (reader) return [format, reader];
  }
  const reason = `not in the format ${options.format}`;
  throw new NotTaggings(
    `${text.path} is ${reason}. Leave --format out to have it detected.`,
    reason,
  );
}

/** Fails if the file was cut off or is largely malformed, and warns of lesser doubts. */
function checkWhole(
  text: TextFile,
  { tally, lastSetAside }: RowSink,
  maxMalformed: number,
  warn: (message: string) => void,
): void {
  if (lastSetAside === text.unendedLine) {
    throw new InputError(
      `${text.path} is cut short: it ends in the middle of the row on line ${lastSetAside}. Download or export it again. To load it as it is, remove that line.`,
    );
  }
  if (tally.setAside > 0) {
    const { line, reason, text: row } = tally.setAsideRows[0];
    const first = `The first is on line ${line} (${reason}): ${quoted(row, 100)}`;
    if (100 * tally.setAside > maxMalformed * tally.read) {
      throw new InputError(
        `${text.path}: ${whole(tally.setAside)} of ${counted(tally.read, "row")} cannot be read, more than ${maxMalformed}%, so nothing was loaded. ${first}\nMend the file, check --separator and --columns, or allow more with --max-malformed PERCENT.`,
      );
    }
    warn(`${counted(tally.setAside, "malformed row")} set aside. ${first}`);
  }
  if (text.fallback) {
    warn(
      `line ${text.fallback.line} is not UTF-8, so lines like it were read as ${FALLBACK_ENCODING}: ${quoted(text.fallback.text.trim(), 100)}. If that looks wrong, use --encoding.`,
    );
  }
  if (text.unendedLine !== undefined && tally.read > 0) {
    warn(`line ${text.unendedLine}, the last, has no line end. Check that the file is complete.`);
  }
}

/** Names the batch's vertices from a look-up file. Undefined if the file gave no name at all. */
export async function readNames(
  file: InputFile,
  lookUp: LookUp,
  { batch, options }: ReadContext,
): Promise<ReadSource | undefined> {
  const lowerCase = lookUp.kind === "tag" && !options.keepCase;
  const source = await TextFile.use(
    file,
    options,
    async (text): Promise<ReadSource | undefined> => {
      let found = false;
      await lookUp.read(text, (key, rawName) => {
        const name = normaliseKey(rawName, false);
        if (name === "") return;
        batch.vertices[lookUp.kind].setName(normaliseKey(key, lowerCase), name);
        found = true;
      });
      if (!found) return undefined;
      const reading = { format: `${lookUp.kind} names`, encoding: text.encoding };
      return { name: file.name, role: "names", ...text.checksum(), reading, tally: null };
    },
  ).catch((error) => {
    if (error instanceof NotTaggings) return undefined;
    throw error;
  });
  if (source === undefined) {
    options.onWarning?.(
      `${file.path} has no names where expected, so ${lookUp.kind}s show as keys.`,
    );
  }
  return source;
}
