import { type Command, InvalidArgumentError, Option } from "commander";
import { InputError } from "../../errors.ts";
import { findNamedQuery, usageOf } from "../../graph/named-arguments.ts";
import { NAMED_QUERIES } from "../../graph/named-queries.ts";
import { fromText, mapValues } from "../../graph/values.ts";
import { QUERY } from "../../pipeline/graph-options.ts";
import { counted } from "../../text/wording.ts";
import { examples } from "../examples.ts";
import { addOptions, JSON_FLAG } from "../flags.ts";
import { printRows } from "../rows.ts";
import { present, say } from "../terminal.ts";

function addParameter(text: string, params: Record<string, string> = {}): Record<string, string> {
  const [, name, value] = /^(\w+)=(.*)$/s.exec(text) ?? [];
  if (name === undefined) throw new InvalidArgumentError("Write it as NAME=VALUE.");
  return { ...params, [name]: value };
}

export function define(command: Command): void {
  command
    .description(
      "Run Cypher or a named query: on Neo4j if NEO4J_URI is set, else on an embedded graph beside the store.",
    )
    .argument("[store]")
    .argument("[query]", "Cypher, or a name from --list")
    .option(
      "--param <name=value>",
      "a parameter, as JSON or else as text; may be repeated",
      addParameter,
    )
    .option("--list", "list the named queries")
    .option("--show", "also print the Cypher that was run, on standard error")
    .addOption(new Option("--csv", "print the rows as CSV").conflicts("json"));
  addOptions(command, { ...JSON_FLAG, ...QUERY })
    .addHelpText(
      "after",
      examples(
        "query tags.db related-tags --param tag=rock",
        "query tags.db 'MATCH (t:Tag) RETURN t.name, t.degree ORDER BY t.degree DESC LIMIT 5'",
      ),
    )
    .action(async (store: string | undefined, text: string | undefined, flags) => {
      if (flags.list) return listQueries(flags);
      if (store === undefined || text === undefined) {
        throw new InputError("Give a store and a query, or --list to see the named queries.");
      }
      // A named query knows its parameters' types, so a key such as 52 stays text.
      const params = findNamedQuery(text) ? flags.param : mapValues(flags.param ?? {}, fromText);
      const { query } = await import("../../pipeline/stages/query.ts");
      await present({}, async (listeners) => {
        const result = await query(store, text, { ...flags, ...listeners, params });
        if (flags.show) say(result.cypher);
        printRows(result, flags.json ? "json" : flags.csv ? "csv" : "table");
        say(
          `${counted(result.rows.length, "row")} from ${result.engine === "neo4j" ? "Neo4j" : "the embedded graph (Ladybug)"}.`,
        );
        const numeric = Object.keys(params ?? {}).find((name) =>
          ["number", "bigint"].includes(typeof params[name]),
        );
        if (numeric && result.rows.length === 0 && !flags.write) {
          say(
            `$${numeric} was sent as a number. Keys are text: to match one, write --param '${numeric}="${params[numeric]}"'.`,
          );
        }
      });
    });
}

function listQueries(flags: { json?: boolean }): Promise<void> {
  const queries = NAMED_QUERIES.map((query) => ({
    name: query.name,
    summary: query.summary,
    params: usageOf(query),
  }));
  const describe = (): string =>
    queries.map(({ name, summary, params }) => `${name} ${params}\n    ${summary}`).join("\n");
  return present(flags, async () => queries, describe);
}
