import { InputError } from "../../base/errors.ts";
import { counted, quoted, whole } from "../../base/text/wording.ts";
import type { Reading, ReadSource } from "../../store/load-buffer/source.ts";
import { doubtsAbout } from "./doubts.ts";
import type { Checksum } from "./files/input-file.ts";
import { DEFAULT_MAX_MALFORMED } from "./options.ts";
import type { ReadContext } from "./read-context.ts";
import { EnoughRows, RowSink } from "./row-sink.ts";

const WARNINGS_PER_SOURCE = 5;

const WORDS = {
  file: {
    place: "on line",
    more: '"hyperfolk inspect" shows how the file is read, and more such rows.',
    fix: "Mend the file, or allow more with --max-malformed PERCENT.",
  },
  rows: {
    place: "row",
    more: "inspect(rows) shows more such rows.",
    fix: "Mend the rows, or allow more with the option maxMalformed.",
  },
};

/** Takes the rows of one source, be it a file or rows in memory, and judges what came of them. */
export class Account {
  readonly sink: RowSink;
  readonly #path: string;
  readonly #origin: keyof typeof WORDS;
  readonly #context: ReadContext;
  #warnings = 0;

  /** `path` is what messages call the source. */
  constructor(path: string, origin: keyof typeof WORDS, context: ReadContext) {
    this.#path = path;
    this.#origin = origin;
    this.#context = context;
    this.sink = new RowSink(context.batch, context.options, (message) => {
      if (++this.#warnings <= WARNINGS_PER_SOURCE) this.warn(message);
    });
  }

  readonly warn = (message: string): void =>
    this.#context.options.onWarning?.(`${this.#path}: ${message}`);

  /** Runs `read`, which puts rows into the sink until they end, or until it has had enough. */
  async fill(read: () => Promise<void>): Promise<void> {
    try {
      await this.#context.batch.fill(read);
    } catch (error) {
      if (!(error instanceof EnoughRows)) throw error;
      this.#context.partial = true;
    }
    const untold = this.#warnings - WARNINGS_PER_SOURCE;
    if (untold > 0) this.warn(`${whole(untold)} more such warnings.`);
  }

  /** Fails if more rows were set aside than the options allow, and warns of fewer. */
  checkMalformed(): void {
    const { setAside, setAsideRows, read } = this.sink.tally;
    if (setAside === 0) return;
    const { maxMalformed = DEFAULT_MAX_MALFORMED, dryRun } = this.#context.options;
    const { place, more, fix } = WORDS[this.#origin];
    const { line, reason, text } = setAsideRows[0];
    const first = `The first is ${place} ${line} (${reason}): ${quoted(text, 100)}`;
    const share = `${whole(setAside)} of ${counted(read, "row")} cannot be read, more than ${maxMalformed}%`;
    if (100 * setAside <= maxMalformed * read) {
      this.warn(`${counted(setAside, "malformed row")} set aside. ${first}`);
    } else if (dryRun) {
      this.#context.loadable = false;
      this.warn(`${share}, so a load would fail. ${fix}`);
    } else {
      throw new InputError(
        `${this.#path}: ${share}, so nothing was loaded. ${first}\n${more} ${fix}`,
      );
    }
  }

  /** Warns if the rows do not look like taggings, and gives the source's record. */
  close(name: string, checksum: Checksum, choices: Reading): ReadSource {
    const { batch, options, used } = this.#context;
    const { tally, dropped, untagged, tagsAreIds } = this.sink;
    for (const doubt of doubtsAbout(batch, tally, tagsAreIds)) this.warn(doubt);
    const noTags = `in ${counted(untagged.rows, "row")}`;
    if (untagged.rows > 0)
      this.warn(
        `${quoted(untagged.marker)} was read as no tags, ${noTags}. To keep it as a tag, use --as-typed.`,
      );
    this.#context.tagsAreIds ||= tagsAreIds;
    if (dropped > 0) used.add("skipTags");
    const reading = {
      ...choices,
      ...(untagged.rows > 0 ? { "no tags": noTags } : {}),
      ...(options.asTyped ? { ids: "as typed" } : {}),
      ...(options.keepCase ? { case: "kept" } : {}),
      ...(options.skipTags === undefined ? {} : { "without tags": options.skipTags }),
    };
    return { name, role: "taggings", ...checksum, reading, tally };
  }
}
