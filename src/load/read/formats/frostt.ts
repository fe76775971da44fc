import { basename } from "node:path";
import { KINDS } from "../../../hypergraph/kinds.ts";
import { withoutCompression } from "../files/input-file.ts";
import { linesLookLike } from "../fixed-lines.ts";
import type { Format, LookUp } from "../format.ts";
import { addPost } from "../post-cells.ts";
import { looseTimes } from "../times.ts";

const ENTRY = /^\s*(\d+)[ \t]+(\d+)[ \t]+(\d+)(?:[ \t]+(\d+))?[ \t]+(-?[\d.]+(?:e[+-]?\d+)?)\s*$/i;
/** Without the file's name to go by, only a tensor of ones can be told from a table of numbers. */
const ENTRY_OF_ONE = /^(\d+ ){3,4}1(\.0*)?\s*$/;

const mapOf = (mode: number | string): RegExp => new RegExp(`^mode-?${mode}(\\D.*)?\\.map$`);

const MAPS = KINDS.map(
  (kind, mode): LookUp => ({
    kind,
    fileName: mapOf(mode + 1),
    read: (file, name) => file.forEachLine((line, index) => name(String(index), line)),
  }),
);

/** A FROSTT tensor whose modes are user, resource, tag and perhaps date. Line i of a map names index i. */
export const format: Format = {
  name: "frostt",
  companions: mapOf("[1-4]"),
  recognise(file, options) {
    const fileName = withoutCompression(basename(file.path));
    const look = fileName.endsWith(".tns") ? ENTRY : ENTRY_OF_ONE;
    if (!linesLookLike(file, look, ENTRY, options)) return undefined;
    const entries = file.head.map((line) => ENTRY.exec(line)).filter((entry) => entry !== null);
    const hasDates = entries[0]?.[4] !== undefined;
    const layout = `user resource tag ${hasDates ? "date " : ""}value`;
    const times = looseTimes(options.timeFormat);
    return {
      choices: { layout },
      lookUps: MAPS,
      twin: fileName.endsWith("-3d.tns") ? fileName.replace(/3d\.tns$/, "4d.tns") : undefined,
      rest: /\.(map|tns)$/,
      async read(sink, { join }) {
        if (entries.some((entry) => Number(entry[5]) > 1)) {
          sink.warn(
            "some values are above 1, so this tensor may be no folksonomy. Each counts once.",
          );
        }
        const dates: string[] = [];
        if (hasDates) {
          await join(mapOf(4), "dates", (map) => map.forEachLine((date) => void dates.push(date)));
        }
        await file.forEachLine((line, number) => {
          const [, user, resource, tag, date, value] = ENTRY.exec(line) ?? [];
          if (user === undefined || (date !== undefined) !== hasDates) {
            if (!/^\s*(#|$)/.test(line)) sink.setAside(number, `not ${layout}`, line, true);
          } else if (Number(value) === 0) {
            sink.skip();
          } else {
            const time = dates[Number(date) - 1] ?? "";
            addPost([user, resource, [tag], time], times, sink, number, () => line);
          }
        });
      },
    };
  },
};
