import { quoted } from "../../base/text/wording.ts";
import type { RowSink } from "./row-sink.ts";
import type { Times } from "./times.ts";

/** A post of a format with fixed fields. `tags` is undefined if their list is malformed. */
export type PostCells = [user: string, resource: string, tags: string[] | undefined, time: string];

/** Adds the post, or sets it aside. `text` is only called then. */
export function addPost(
  [user, resource, tags, timeCell]: PostCells,
  times: Times,
  sink: RowSink,
  line: number,
  text: () => string,
): void {
  const time = times.parse(timeCell);
  if (tags === undefined) sink.setAside(line, "the list of tags cannot be read", text());
  else if (time === undefined)
    sink.setAside(line, `${quoted(timeCell)} is not a time`, text(), true);
  else sink.row(user, resource, tags, time, line);
}
