import { errorMessage, HyperfolkError } from "../base/errors.ts";
import { capitalised, counted, whole } from "../base/text/wording.ts";
import { COUNT } from "../options/checks.ts";
import { checkArgument } from "../options/resolve.ts";
import { findNamedQuery } from "../query/named-arguments.ts";
import { ENGINE_NAMES } from "../query/named-queries.ts";
import type { QueryOptions } from "../query/options.ts";
import { fromText, type Parameters } from "../query/parameters.ts";
import { type Streamed, streamQuery } from "../query/query.ts";
import { mapValues } from "../query/values.ts";
import { filePrinter, tablePrinter } from "./rows.ts";
import { present, print, say } from "./terminal.ts";

/** A table is for reading, and its widths are known only when all its rows are. */
const TABLE_ROWS = 1000;

interface Flags extends Omit<QueryOptions, "params"> {
  param?: Record<string, string>;
  maxRows?: number;
  json?: boolean;
  csv?: boolean;
  show?: boolean;
}

/** Runs a query and prints its rows. What there is to say about them goes to standard error. */
export function runQuery(store: string, text: string, flags: Flags): Promise<void> {
  checkArgument("maxRows", flags.maxRows, COUNT);
  const given = flags.param ?? {};
  // A named query knows its parameters' types, so a key such as 52 stays text.
  const params = findNamedQuery(text.trim()) ? given : mapValues(given, fromText);
  const isTable = !flags.json && !flags.csv;
  const printer = isTable ? tablePrinter() : filePrinter(flags.json ? "json" : "csv");
  const mostRows = flags.maxRows ?? (isTable ? TABLE_ROWS : undefined);
  return present({}, async (listeners) => {
    let printed = 0;
    const result = await streamQuery(store, text, {
      ...flags,
      ...listeners,
      params,
      mostRows,
      isPaced: !isTable,
      onRows(columns, rows) {
        if (!isTable) printed += rows.length;
        return printer.add(columns, rows);
      },
    }).catch((cause) => {
      if (printed === 0) throw cause;
      const message = `${errorMessage(cause)}\nThe output ends after ${counted(printed, "row")}, and is incomplete.`;
      throw new HyperfolkError(message, { cause });
    });
    if (flags.show) say(result.cypher);
    // All that the embedded engine gives for a plan is that plan, in one cell.
    const hasTable =
      result.plan === undefined || (result.engine === "neo4j" && result.rowCount > 0);
    if (hasTable || !isTable) await printer.end();
    if (result.plan !== undefined) (isTable ? print : say)(result.plan);
    for (const line of notes(result, hasTable, flags.write ? {} : params)) say(line);
  });
}

function notes(result: Streamed, hasRows: boolean, params: Parameters): string[] {
  const { engine, rowCount, isCut, counters } = result;
  const lines = [`${hasRows ? counted(rowCount, "row") : "A plan"} from ${ENGINE_NAMES[engine]}.`];
  if (isCut)
    lines.push(
      "There are more. Raise --max-rows, or leave it out and add --csv or --json for all.",
    );
  if (counters) {
    const changes = Object.entries(counters).map(
      ([name, count]) =>
        `${name.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`)}: ${whole(count)}`,
    );
    lines.push(
      engine === "neo4j"
        ? `${capitalised(changes.join(", ")) || "Nothing was changed"}.`
        : `${capitalised(changes.join(", ")) || "It has as many nodes and relationships as before"}. This engine counts only the net change in those, and no properties.`,
    );
  }
  const numeric = Object.keys(params).find((name) =>
    ["number", "bigint"].includes(typeof params[name]),
  );
  if (numeric && hasRows && rowCount === 0) {
    lines.push(
      `$${numeric} was sent as a number. Keys are text: to match one, write --param '${numeric}="${params[numeric]}"'.`,
    );
  }
  return lines;
}
