import { errorMessage, InputError } from "../../base/errors.ts";
import type { Progress } from "../../base/progress.ts";
import { harmless } from "../../query/cypher/harmless.ts";
import { fromText, type Parameters } from "../../query/parameters.ts";
import { streamQuery } from "../../query/query.ts";
import { fileText } from "../../query/row-formats.ts";
import type { Value } from "../../query/values.ts";
import type { ExploreOptions } from "./options.ts";
import type { QueryEvent, QueryRequest } from "./protocol.ts";
import { cellOf, pictureOf } from "./results.ts";

const TABLE_ROWS = 500;
const PROGRESS_MS = 200;

function parametersOf(text: string): Parameters {
  const value = fromText(text.trim() || "{}");
  if (value?.constructor === Object) return value as Parameters;
  throw new InputError(
    'The parameters are no JSON object. Write them like {"tag": "rock", "limit": 10}.',
  );
}

/** Runs a query of the editor, and tells all that happens through `send`. It never throws. */
export async function runQuery(
  store: string,
  { cypher, params, download }: QueryRequest,
  options: ExploreOptions & { isNamed: boolean },
  send: (event: QueryEvent) => Promise<unknown>,
): Promise<void> {
  const start = performance.now();
  let lastProgress = Number.NEGATIVE_INFINITY;
  const onProgress = (progress: Progress): void => {
    if (performance.now() - lastProgress < PROGRESS_MS) return;
    lastProgress = performance.now();
    send({ progress });
  };
  const file = download && fileText(download);
  const found: { columns: string[]; rows: Value[][] } = { columns: [], rows: [] };
  try {
    const { isCut, plan } = await streamQuery(store, harmless(cypher), {
      ...options,
      ...(!file && { mostRows: TABLE_ROWS, withIds: true }),
      params: parametersOf(params),
      write: false,
      onProgress,
      onWarning: (warning) => void send({ warning }),
      async onRows(columns, rows) {
        found.columns = columns;
        if (file) await send({ text: file.add(columns, rows) });
        else found.rows.push(...rows);
      },
    });
    if (file) await send({ text: file.end() });
    const rows = found.rows.map((row) => row.map(cellOf));
    const seconds = (performance.now() - start) / 1000;
    await send({
      answer: {
        columns: found.columns,
        rows,
        isCut,
        plan,
        picture: pictureOf(found.rows),
        seconds,
      },
    });
  } catch (error) {
    await send({ error: errorMessage(error) });
  }
}
