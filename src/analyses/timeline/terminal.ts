import { blocks, table } from "../../text/layout.ts";
import { counted } from "../../text/wording.ts";
import { periodCells, type Timeline } from "./periods.ts";

export function describe({ by, periods, undated }: Timeline): string {
  const header = [
    by,
    "taggings",
    "users",
    "resources",
    "tags",
    "multiple",
    "in largest",
    "KS raw",
    "KS pruned",
  ];
  return blocks(
    table([header, ...periods.map(periodCells)]),
    "KS is the mean distance of the nine projections from chance, or – where one cannot tell.",
    undated > 0 && `This leaves out ${counted(undated, "tagging")} without a time.`,
  );
}
