import { type Command, InvalidArgumentError, Option } from "commander";
import { KINDS } from "../hypergraph/kinds.ts";
import { REMOVAL_ORDERS, REMOVAL_RULES } from "../hypergraph/removal.ts";
import { DEFAULT_BUDGET } from "../measure/cost.ts";
import { DEFAULT_FDR, DEFAULT_MAX_EDGES, WEIGHTS } from "../measure/edge-settings.ts";
import { PRUNE_RULES, VARIANTS } from "../prune/rules.ts";

export function number(text: string): number {
  if (!/^-?(\d+(\.\d+)?|\.\d+)(e[+-]?\d+)?$/i.test(text))
    throw new InvalidArgumentError("It must be a number.");
  return Number(text);
}

const list = (text: string): string[] => text.split(",").map((item) => item.trim());

/** Parses "a=1,b=2". A repeated flag adds to what it had. */
export function assignments<T>(value: (text: string) => T, example: string) {
  return (text: string, earlier: unknown): Record<string, T> => {
    const entries = list(text).map((item) => {
      const [name, rest] = item.split(/=(.*)/);
      if (!rest) throw new InvalidArgumentError(`Write it as ${example}.`);
      return [name.trim(), value(rest.trim())];
    });
    return { ...(typeof earlier === "object" && earlier), ...Object.fromEntries(entries) };
  };
}

const numeric = (flags: string, description: string): Option =>
  new Option(flags, description).argParser(number);

/** Flags mean the same in every command, so each is defined once. */
const FLAGS = {
  json: () => new Option("--json", "print the result as one JSON value"),
  wait: () => numeric("--wait <seconds>", "how long to wait for a store in use (default: 60)"),
  threads: () => numeric("--threads <n>", "worker threads (default: one for each core, up to 8)"),
  queue: () => new Option("--queue", "analyse on the workers at REDIS_URL").conflicts("threads"),
  exact: () =>
    new Option("--exact", "measure every vertex, even of a projection that would be sampled"),
  budget: () =>
    numeric(
      "--budget <steps>",
      `sample a projection that is estimated to take more (default: ${DEFAULT_BUDGET.toExponential()})`,
    ).conflicts("exact"),
  variant: () =>
    new Option("--variant <name>", "with or without multiple tagging")
      .choices(VARIANTS)
      .default("raw"),
  rule: () =>
    new Option("--rule <name>", "how to prune multiple tagging")
      .choices(PRUNE_RULES)
      .default("paper"),
  seed: () => numeric("--seed <n>", "seed of all that is random (default: 1)"),
  seedOnce: () =>
    numeric("--seed <n>", "seed for this call (default: the one set by prune, else 1)"),
  sync: () => new Option("--sync", "then update the graph in Neo4j"),
  timeout: () => numeric("--timeout <seconds>", "stop the query after this long (default: 60)"),
  variants: () =>
    new Option("--variants <names>", "raw, pruned or raw,pruned (default: raw)").argParser(list),
  weight: () =>
    new Option("--weight <name>", "an edge's strength; by default shared").choices(WEIGHTS),
  topK: () => numeric("--top-k <n>", "keep each vertex's strongest neighbours only"),
  relatedTopK: () => numeric("--top-k <n>", "strongest neighbours for each vertex (default: 10)"),
  minShared: () => numeric("--min-shared <n>", "the fewest connectors to share (default: 1)"),
  minWeight: () => numeric("--min-weight <x>", "the lowest weight to keep"),
  maxEdges: () =>
    numeric("--max-edges <n>", `refuse to write more (default: ${DEFAULT_MAX_EDGES})`),
  significant: () => new Option("--significant", "only pairs that share more than chance allows"),
  fdr: () => numeric("--fdr <rate>", `the false discovery rate to allow (default: ${DEFAULT_FDR})`),
  shuffles: () =>
    numeric("--shuffles <n>", "exact shuffles, for bands and p-values (default: none)"),
  full: () => new Option("--full", "include every analysis, however large the data"),
  brief: () =>
    new Option("--brief", "only the projections onto one kind and the components").conflicts(
      "full",
    ),
  remove: () =>
    new Option("--remove <kinds>", "the kind whose kept share varies, or several").argParser(list),
  keep: () =>
    new Option("--keep <shares>", "fixed shares of other kinds, as in user=0.5,tag=0.99").argParser(
      assignments(number, "user=0.5,tag=0.99"),
    ),
  removalRule: () =>
    new Option(
      "--rule <name>",
      "the paper's, vertex, leaves a removed vertex's taggings in place; tagging removes them too",
    ).choices(REMOVAL_RULES),
  order: () =>
    new Option("--order <name>", "who goes first; by default random").choices(REMOVAL_ORDERS),
  since: () => new Option("--since <date>", "from the start of this year, month or day (UTC)"),
  until: () => new Option("--until <date>", "to the end of this year, month or day (UTC)"),
  dropTag: () =>
    new Option("--drop-tag <tag>", "leave out this tag, by key or name; may be repeated").argParser(
      (tag, earlier: string[] = []) => [...earlier, tag],
    ),
  minDegree: () =>
    new Option(
      "--min-degree <n>",
      "the core in which each vertex has n taggings; or user=5,tag=2",
    ).argParser((text, earlier): unknown =>
      text.includes("=") ? assignments(number, "user=5,tag=2")(text, earlier) : number(text),
    ),
  ontoOneOrTwo: () =>
    new Option("--onto <kinds>", "the kind to project onto, or two with a comma").argParser(list),
  viaOrTagging: () =>
    new Option(
      "--via <kinds>",
      "the shared kind, or two; onto two kinds, the third or tagging",
    ).argParser(list),
  pairs: () => new Option("--pairs", "the six projections onto two kinds"),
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

/** For the commands that know projections onto two kinds as well. */
export function addProjectionFlags(command: Command): Command {
  return addFlags(command, "ontoOneOrTwo", "viaOrTagging", "pairs");
}

export function addViewFlags(command: Command): Command {
  command.optionsGroup("A view (the store keeps all its taggings):");
  return addFlags(command, "since", "until", "dropTag", "minDegree");
}
