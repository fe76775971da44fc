// The options of the calls that work on the property graph.

import { numeric, SWITCH } from "../options/checks.ts";
import { STORE, type StoreOptions } from "../options/common.ts";
import { EDGES } from "../options/edges.ts";
import { type Check, inGroup, type OptionTable } from "../options/option.ts";
import { list } from "../options/parse.ts";
import { VARIANTS } from "../prune/rules.ts";
import { NEO4J, type Neo4jSettings } from "./neo4j/settings.ts";
import type { RelatedOptions } from "./related-options.ts";
import { DEFAULT_TIMEOUT } from "./request.ts";
import type { Value } from "./values.ts";

export interface EngineOptions extends StoreOptions {
  /** Default: from NEO4J_URI, NEO4J_USERNAME, NEO4J_PASSWORD and NEO4J_DATABASE. */
  neo4j?: Neo4jSettings;
  /** Use the embedded graph, whatever is set for Neo4j. */
  embedded?: boolean;
}

export interface QueryOptions extends EngineOptions {
  /** The values of the query's `$parameters`, by name. */
  params?: Record<string, Value>;
  /** Allow the query to write. Default false. */
  write?: boolean;
  /** Seconds. Default 60. */
  timeout?: number;
}

export const QUERY = {
  params: {},
  write: { check: SWITCH, flag: "--write", help: "allow the query to write" },
  embedded: { flag: "--embedded", help: "use the embedded graph even if NEO4J_URI is set" },
  timeout: {
    check: numeric(
      (z) => z.number().positive().max(1e6),
      "a number of seconds above 0, up to a million",
    ),
    flag: "--timeout <seconds>",
    help: `stop the query after this long (default: ${DEFAULT_TIMEOUT})`,
  },
  ...NEO4J,
  ...STORE,
} satisfies OptionTable<QueryOptions>;

const RELATED = inGroup("RELATED (the store keeps these for later syncs and queries):", {
  related: {
    check: { schema: (z) => z.array(z.string()), expected: "a list of projections" } as Check,
    flag: "--related <onto:via...>",
    help: "projections, or all, none or default (user:tag resource:tag tag:resource)",
  },
  variants: {
    check: {
      schema: (z) => z.array(z.enum(VARIANTS)).min(1),
      expected: "raw, pruned or both",
      parse: list,
    } as Check,
    flag: "--variants <names>",
    help: "raw, pruned or raw,pruned (default: raw)",
  },
  ...EDGES,
  topK: { ...EDGES.topK, help: "strongest neighbours for each vertex (default: 10)" },
  significant: { ...EDGES.significant, helpWithNo: "all pairs again" },
} satisfies OptionTable<RelatedOptions>);

export const SYNC = {
  replace: { check: SWITCH, flag: "--replace", help: "overwrite the graph of another store" },
  remove: { check: SWITCH, flag: "--remove", help: "take the graph and its indexes away again" },
  dryRun: { flag: "--dry-run", help: "show the estimated size, and change nothing" },
  embedded: { flag: "--embedded", help: "build the embedded graph instead" },
  onEstimate: {},
  ...NEO4J,
  ...STORE,
  ...RELATED,
};
