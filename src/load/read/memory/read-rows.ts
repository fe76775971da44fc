import { inspect } from "node:util";
import { breathe, untilAborted } from "../../../base/cancellation.ts";
import { InputError } from "../../../base/errors.ts";
import { counted, listed } from "../../../base/text/wording.ts";
import type { ReadSource } from "../../../store/load-buffer/source.ts";
import { Account } from "../account.ts";
import { CHUNK_BYTES } from "../files/chunks.ts";
import { Meter } from "../files/input-file.ts";
import type { LoadOptions, ReadContext } from "../read-context.ts";
import type { Feed } from "./feed.ts";
import { postOf } from "./row.ts";
import { RowTimes } from "./row-times.ts";

const NAME = "rows";

/** Few, since the caller's iterator may take any time over a row. */
const ROWS_PER_BREATH = 32;
const ROWS_PER_PROGRESS = 1 << 13;

const FOR_FILES = [
  "format",
  "encoding",
  "separator",
  "columns",
  "header",
  "quoting",
  "tagSeparator",
  "table",
  "missing",
] as const;

const ON_ONE_LINE = { breakLength: Number.POSITIVE_INFINITY, compact: true };

/** Adds the feed's rows to the batch. Their checksum is that of one line of JSON for each. */
export async function readRows(feed: Feed, context: ReadContext): Promise<ReadSource> {
  const { options } = context;
  const account = new Account(NAME, "rows", context);
  const { sink, warn } = account;
  const idle = FOR_FILES.filter((name) => options[name] !== undefined);
  if (idle.length > 0) warn(`options for files had no effect: ${listed(idle)}.`);

  const times = new RowTimes(options.timeFormat);
  const meter = new Meter();
  let lines = "";
  const add = (row: unknown, number: number): void => {
    if (number === 1) warnOfUnreadTime(row, warn);
    const post = postOf(row, times);
    if (typeof post === "string") {
      const text = inspect(row, ON_ONE_LINE);
      sink.setAside(number, post, text);
      lines += `${JSON.stringify(text)}\n`;
    } else {
      sink.row(post[0], post[1], post[2], post[3], number);
      lines += `${JSON.stringify(post)}\n`;
    }
    if (lines.length < CHUNK_BYTES) return;
    meter.add(Buffer.from(lines));
    lines = "";
  };
  await account.fill(() => untilAborted(forEachRow(feed, options, add), options));
  meter.add(Buffer.from(lines));

  account.checkMalformed();
  const { read, from, to } = sink.tally;
  if (context.loadable && to === from) throw noTaggings(read);
  if (times.doubt) warn(times.doubt);
  return account.close(NAME, meter.checksum(), { format: NAME, ...times.choices });
}

async function forEachRow(
  feed: Feed,
  options: LoadOptions,
  visit: (row: unknown, number: number) => void,
): Promise<void> {
  for (let done = 0; ; done++) {
    if (done % ROWS_PER_PROGRESS === 0)
      options.onProgress?.({ stage: "Reading rows", done, total: null });
    if (done % ROWS_PER_BREATH === 0) await breathe(options);
    const step = feed.isAsync ? await feed.next() : (feed.next() as IteratorResult<unknown>);
    options.signal?.throwIfAborted();
    if (step.done) return;
    visit(step.value, done + 1);
  }
}

/** A file's column of times may have many names, so a caller may expect that of a row too. */
function warnOfUnreadTime(row: unknown, warn: (message: string) => void): void {
  if (typeof row !== "object" || row === null || "time" in row) return;
  const field = Object.keys(row).find((name) => /^(time|date|created)/i.test(name));
  if (field) warn(`the field ${field} is not read. To keep times, name it time.`);
}

function noTaggings(rows: number): InputError {
  return new InputError(
    rows === 0
      ? "The input has no rows. An iterator or a stream can be read only once, so check that it is a new one."
      : `The input has ${counted(rows, "row")}, but none with a user, a resource and a tag. Check that the fields are named user, resource and tag.`,
  );
}
