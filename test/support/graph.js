import { query } from "../../src/index.ts";
import { folder, storedTaggings } from "./files.js";

export const AWKWARD = [
  'say "hi"',
  "it's",
  "`tick`",
  "$x",
  "two\nlines",
  "cr\r\nlf\rend",
  "👩‍🔬 é",
  "back\\slash\\",
  "a,b;c",
  "=1+1",
  "NULL",
  "007",
  "[1, 2]",
  "'}) DETACH DELETE n //",
];

/** A file of JSON Lines, which can hold any key. A fourth item is the time. */
export function jsonlFile(taggings) {
  const lines = taggings.map(
    ([user, resource, tag, time]) => `${JSON.stringify({ user, resource, tag, time })}\n`,
  );
  return folder({ "in.jsonl": lines.join("") })("in.jsonl");
}

const sorted = (rows) => rows.sort((a, b) => (JSON.stringify(a) < JSON.stringify(b) ? -1 : 1));

export const taggingsInStore = (store) => sorted(storedTaggings(store));

/** The whole graph, in a form that is the same from any engine. */
export async function dump(store, options) {
  const ask = async (cypher) => (await query(store, cypher, options)).rows.map(Object.values);
  const taggings = await ask(`
    MATCH (u:User)<-[:BY_USER]-(t:Tagging)-[:ON_RESOURCE]->(r:Resource), (t)-[:WITH_TAG]->(g:Tag)
    RETURN u.key, r.key, g.key, t.time, t.keptAfterPruning`);
  const vertices = (await ask("MATCH (n)<-[]-(:Tagging) RETURN DISTINCT n")).map(
    ([{ labels, properties }]) => [...labels, properties.key, properties],
  );
  const related = await ask(
    "MATCH (a)-[r:RELATED]->(b) RETURN a.key, b.key, r.via, r.variant, r.shared, r.jaccard, r.log10P, r.users",
  );
  return { taggings: sorted(taggings), vertices: sorted(vertices), related: sorted(related) };
}
