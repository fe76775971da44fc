import { InputError } from "../base/errors.ts";
import { nearestName } from "../base/text/nearest-name.ts";
import { listed, quoted } from "../base/text/wording.ts";
import { KINDS, type Kind, otherKinds } from "../hypergraph/kinds.ts";
import { VARIANTS } from "../prune/rules.ts";
import { type Arguments, NAMED_QUERIES, type NamedQuery } from "./named-queries.ts";
import type { Parameters } from "./parameters.ts";
import type { Value } from "./values.ts";

export const DEFAULT_LIMIT = 25;

const OPTIONAL_USAGE = {
  via: "[via=KINDS]",
  variant: "[variant=pruned]",
  limit: `[limit=${DEFAULT_LIMIT}]`,
};

/** "of=KIND:VERTEX [limit=25]". */
export function usageOf({ vertices, optional }: NamedQuery): string {
  const required = Object.entries(vertices).map(
    ([name, kind]) => `${name}=${kind === "any" ? "KIND:" : ""}VERTEX`,
  );
  return [...required, ...optional.map((name) => OPTIONAL_USAGE[name])].join(" ");
}

function meant(text: string, known: string[]): string {
  const name = nearestName(text, known);
  return name ? ` Did you mean ${name}?` : "";
}

/** Undefined for Cypher. One word cannot be that, so it has to be a name. */
export function findNamedQuery(text: string): NamedQuery | undefined {
  if (!/^[a-z][a-z_-]*$/.test(text)) return undefined;
  const found = NAMED_QUERIES.find(({ name }) => name === text);
  if (found) return found;
  const names = NAMED_QUERIES.map(({ name }) => name);
  throw new InputError(
    `There is no query named ${quoted(text)}.${meant(text, names)} Use ${listed(names, "or")}, or write Cypher.`,
  );
}

/** Checks the arguments, and gives the Cypher with its parameters. `keyOf` resolves a key or name. */
export function bindNamedQuery(
  query: NamedQuery,
  given: Parameters,
  graph: Pick<Arguments, "engine" | "related">,
  keyOf: (kind: Kind, text: string) => string,
): { cypher: string; params: Record<string, Value> } {
  const wrong = (cause: string, hint = ""): InputError =>
    new InputError(
      `${query.name}: ${cause}.${hint} It takes these, each after --param: ${usageOf(query)}`,
    );
  const known = [...Object.keys(query.vertices), ...query.optional];
  const unknown = Object.keys(given).find((name) => !known.includes(name));
  if (unknown !== undefined)
    throw wrong(`there is no parameter ${quoted(unknown)}`, meant(unknown, known));

  const params: Record<string, Value> = {};
  const kinds: Record<string, Kind> = {};
  for (const [name, wanted] of Object.entries(query.vertices)) {
    if (given[name] === undefined) throw wrong(`${name} is missing`);
    const text = String(given[name]);
    const kind = wanted === "any" ? KINDS.find((each) => text.startsWith(`${each}:`)) : wanted;
    if (kind === undefined) throw wrong(`${name} must begin with user:, resource: or tag:`);
    kinds[name] = kind;
    params[name] = keyOf(kind, wanted === "any" ? text.slice(kind.length + 1) : text);
  }
  if (kinds.from !== undefined && kinds.from === kinds.to && params.from === params.to) {
    throw wrong("from and to are the same vertex");
  }
  if (query.optional.includes("limit")) {
    params.limit = Number(given.limit ?? DEFAULT_LIMIT);
    if (!Number.isSafeInteger(params.limit) || params.limit < 1)
      throw wrong("limit must be a whole number from 1");
  }
  const variant = VARIANTS.find((each) => each === (given.variant ?? "raw"));
  if (variant === undefined) throw wrong("variant must be raw or pruned");
  const possible = otherKinds(kinds.of);
  const asked = new Set(
    String(given.via ?? possible)
      .split(",")
      .map((kind) => kind.trim()),
  );
  const via = possible.filter((kind) => asked.has(kind));
  if (via.length < asked.size)
    throw wrong(`via must be ${listed([...possible, String(possible)], "or")}`);

  return {
    cypher: query.cypher({
      ...graph,
      kindOf: (name) => kinds[name],
      via,
      pruned: variant === "pruned",
    }),
    params,
  };
}
