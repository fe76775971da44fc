import { type Command, InvalidArgumentError, Option } from "commander";
import { KINDS } from "../hypergraph/kinds.ts";
import { DEFAULT_MAX_EDGES, WEIGHTS } from "../measure/edge-settings.ts";
import { PRUNE_RULES, VARIANTS } from "../prune/rules.ts";

export function number(text: string): number {
  if (!/^-?\d+(\.\d+)?$/.test(text)) throw new InvalidArgumentError("It must be a number.");
  return Number(text);
}

const list = (text: string): string[] => text.split(",").map((item) => item.trim());

/** Flags mean the same in every command, so each is defined once. */
const FLAGS = {
  json: () => new Option("--json", "print the result as one JSON value"),
  wait: () =>
    new Option("--wait <seconds>", "how long to wait for a store in use (default: 60)").argParser(
      number,
    ),
  threads: () =>
    new Option("--threads <n>", "worker threads (default: one for each core, up to 8)").argParser(
      number,
    ),
  variant: () =>
    new Option("--variant <name>", "with or without multiple tagging")
      .choices(VARIANTS)
      .default("raw"),
  rule: () =>
    new Option("--rule <name>", "how to prune multiple tagging")
      .choices(PRUNE_RULES)
      .default("paper"),
  seed: () => new Option("--seed <n>", "seed of all that is random (default: 1)").argParser(number),
  seedOnce: () =>
    new Option(
      "--seed <n>",
      "seed for this call (default: the one set by prune, else 1)",
    ).argParser(number),
  sync: () => new Option("--sync", "then update the graph in Neo4j"),
  timeout: () =>
    new Option("--timeout <seconds>", "stop the query after this long (default: 60)").argParser(
      number,
    ),
  variants: () =>
    new Option("--variants <names>", "raw, pruned or raw,pruned (default: raw)").argParser(list),
  weight: () =>
    new Option("--weight <name>", "an edge's strength; by default shared").choices(WEIGHTS),
  topK: () =>
    new Option("--top-k <n>", "keep each vertex's strongest neighbours only").argParser(number),
  relatedTopK: () =>
    new Option("--top-k <n>", "strongest neighbours for each vertex (default: 10)").argParser(
      number,
    ),
  minShared: () =>
    new Option("--min-shared <n>", "the fewest connectors to share (default: 1)").argParser(number),
  minWeight: () => new Option("--min-weight <x>", "the lowest weight to keep").argParser(number),
  maxEdges: () =>
    new Option("--max-edges <n>", `refuse to write more (default: ${DEFAULT_MAX_EDGES})`).argParser(
      number,
    ),
  onto: () => new Option("--onto <kind>", "the kind to project onto").choices(KINDS),
  via: () => new Option("--via <kinds>", "the shared kind, or two with a comma").argParser(list),
  kinds: () =>
    new Option("--kinds <kinds>", "two or three kinds, with commas (default: each set)").argParser(
      list,
    ),
};

export function addFlags(command: Command, ...names: (keyof typeof FLAGS)[]): Command {
  for (const name of names) command.addOption(FLAGS[name]());
  return command;
}

export function examples(...calls: string[]): string {
  return `\nExamples:\n${calls.map((call) => `  hyperfolk ${call}`).join("\n")}`;
}
