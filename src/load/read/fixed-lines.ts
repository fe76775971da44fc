import type { TextFile } from "./files/text-file.ts";
import type { Reader } from "./format.ts";
import type { ReadOptions, TimeFormat } from "./options.ts";
import { addPost, type PostCells } from "./post-cells.ts";
import { timesIn } from "./times.ts";

/** A format with no header, no quoting, and one post on each line. */
export interface LineLayout {
  /** For the user: "user::movie::tag::seconds". */
  layout: string;
  row: RegExp;
  post(match: RegExpExecArray): PostCells;
  times: TimeFormat;
}

/**
 * Whether the first line, and most lines after it, have the `look` of a format. A first line of
 * another look may be a header that gives the columns another order. Where the user has named the
 * format, one line that reads as a `row` is enough.
 */
export function linesLookLike(
  file: TextFile,
  look: RegExp,
  row: RegExp,
  options: ReadOptions,
): boolean {
  if (options.format !== undefined) return file.head.some((line) => row.test(line));
  const lines = file.head.slice(0, 1000).filter((line) => /[^\s;|]/.test(line) && line[0] !== "#");
  if (lines.length === 0 || !look.test(lines[0])) return false;
  return 2 * lines.filter((line) => look.test(line)).length >= lines.length;
}

export function lineReader(file: TextFile, options: ReadOptions, format: LineLayout): Reader {
  const { layout, row, post } = format;
  const times = timesIn(options.timeFormat ?? format.times);
  return {
    choices: { layout, times: times.name },
    read: (sink) =>
      file.forEachLine((line, number) => {
        const match = row.exec(line);
        if (match) addPost(post(match), times, sink, number, () => line);
        else if (/[^\s;|]/.test(line)) sink.setAside(number, `not ${layout}`, line, true);
      }),
  };
}
