import { startsWith } from "../files/chunks.ts";
import type { Format } from "../format.ts";

/** An Apache Parquet file, or one part of a folder of them. */
export const format: Format = {
  name: "parquet",
  takesColumns: true,
  useBook(content, _, use) {
    const { head } = content;
    // Text may begin with "PARENT", but does not go on with control characters.
    const isBinary = head.subarray(4, 8).some((byte) => byte < 9 || byte === 0x15);
    if (!isBinary || !(startsWith(head, "PAR1") || startsWith(head, "PARE"))) return undefined;
    return import("../parquet/book.ts").then(({ useParquet }) => useParquet(content, use));
  },
};
