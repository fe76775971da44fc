import { DEMO_FORMAT, DEMO_TITLE } from "../../../nulls/synthetic/demo.ts";
import type { Format } from "../format.ts";
import { tableReader } from "../table/detect-table.ts";

/** The table that `run --demo` writes. Its own format, so that every report on it is labelled. */
export const format: Format = {
  name: DEMO_FORMAT,
  recognise: (file, options) =>
    file.head[0].trim() === DEMO_TITLE ? tableReader(file, options) : undefined,
};
