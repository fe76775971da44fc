import type { Format } from "../format.ts";

/** A sheet of an Excel workbook. */
export const format: Format = {
  name: "xlsx",
  takesColumns: true,
  useBook({ signal }, archive, use) {
    if (!archive?.members.has("xl/workbook.xml")) return undefined;
    return import("../xlsx/workbook.ts")
      .then(({ openWorkbook }) => openWorkbook(archive.members, signal))
      .then(use);
  },
};
