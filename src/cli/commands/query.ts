import { type Command, InvalidArgumentError, Option } from "commander";
import { InputError } from "../../base/errors.ts";
import { usageOf } from "../../query/named-arguments.ts";
import { NAMED_QUERIES } from "../../query/named-queries.ts";
import { QUERY } from "../../query/options.ts";
import { examples } from "../examples.ts";
import { addOptions, JSON_FLAG, number } from "../flags.ts";
import { queryText } from "../query-text.ts";
import { present } from "../terminal.ts";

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
    .argument("[query]", "Cypher, a name from --list, or - for standard input")
    .option("--file <path>", "read the query from this file")
    .option(
      "--param <name=value>",
      "a parameter, as JSON or else as text; may be repeated",
      addParameter,
    )
    .option("--list", "list the named queries")
    .option("--schema", "list the labels, relationships and properties")
    .option("--show", "also print the Cypher that was run, on standard error")
    .addOption(new Option("--csv", "print the rows as CSV").conflicts("json"))
    .option("--max-rows <n>", "print no more rows (default: 1,000 in a table, else all)", number);
  addOptions(command, { ...JSON_FLAG, ...QUERY })
    .addHelpText(
      "after",
      examples(
        "query tags.db related-tags --param tag=rock",
        "query tags.db 'MATCH (t:Tag) RETURN t.name, t.degree ORDER BY t.degree DESC LIMIT 5'",
        "query tags.db --file pairs.cypher --csv",
      ),
    )
    .action(async (store: string | undefined, argument: string | undefined, flags) => {
      if (flags.list) return listQueries(flags);
      if (flags.schema) {
        const { describeSchema, graphSchema } = await import("../../query/graph/describe-model.ts");
        return present(flags, async () => graphSchema(), describeSchema);
      }
      if (store === undefined)
        throw new InputError("Give a store and a query, or --list to see the named queries.");
      const { runQuery } = await import("../run-query.ts");
      await runQuery(store, await queryText(argument, flags.file), flags);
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
