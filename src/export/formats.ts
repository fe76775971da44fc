export const EXPORT_FORMATS = ["csv", "jsonl", "hif"] as const;

export type ExportFormat = (typeof EXPORT_FORMATS)[number];

/** The formats with one record on each line. */
export const RECORD_FORMATS = ["csv", "jsonl"] as const;

export type RecordFormat = (typeof RECORD_FORMATS)[number];

/** The format that a file's name suggests. HIF files are JSON, and usually named so. */
export function formatOfFile(path: string): ExportFormat | undefined {
  const ending = /\.(\w+)$/.exec(path)?.[1].toLowerCase();
  if (/\.hif\.json$/i.test(path)) return "hif";
  return ending === "ndjson" ? "jsonl" : EXPORT_FORMATS.find((format) => format === ending);
}
