// Holds the embedded engine against a plain matcher, on many more patterns than Neo4j has time for.
import { beforeAll, expect, test } from "vitest";
import { seededRandom } from "../../src/base/random.ts";
import { ingest, query, sync } from "../../src/index.ts";
import { answer } from "../../src/query/embedded/answer.ts";
import { withGraph } from "../../src/query/embedded/connection.ts";
import { prepareQuery } from "../../src/query/embedded/dialect/translate.ts";
import { smallFolksonomy } from "../support/cypher.js";
import { folder } from "../support/files.js";
import { range } from "../support/graphs.js";

const LINKS = { User: "BY_USER", Resource: "ON_RESOURCE", Tag: "WITH_TAG" };
const KEYS = { User: "u1", Resource: "r4", Tag: "rock" };
const store = folder()("s.db");
let file;
/** Each is `{ type, from, to, value }`, and each end `{ label, key, value }`. */
let relationships;

beforeAll(async () => {
  await ingest(store, smallFolksonomy().slice(0, 50));
  file = (await sync(store, { embedded: true, topK: 2 })).target;
  const end = (n) =>
    `label(${n}), coalesce(${n}.key, CAST(${n}.id AS STRING)), coalesce(${n}.degree, ${n}.id)`;
  const { rows } = await query(
    store,
    `MATCH (a)-[r]->(b) RETURN type(r) AS type, r.shared, ${end("a")}, ${end("b")}`,
  );
  const nodes = new Map();
  const node = (label, key, value) =>
    nodes.get(label + key) ?? nodes.set(label + key, { label, key, value }).get(label + key);
  relationships = rows.map(Object.values).map(([type, value, ...ends]) => ({
    type,
    value,
    from: node(...ends.slice(0, 3)),
    to: node(...ends.slice(3)),
  }));
});

/** A tree of steps, mostly a path, in one or more MATCH clauses, with a test and its plain answer. */
function generated(seed) {
  const random = seededRandom(seed);
  const pick = (items) => items[random.below(items.length)];
  const labels = [pick([...Object.keys(LINKS), "Tagging"])];
  let clause = 0;
  const steps = range(2 + random.below(3), (i) => {
    const from = random.below(5) > 0 ? i : random.below(i + 1);
    const isRelated = labels[from] !== "Tagging" && random.below(4) === 0;
    const isOut = isRelated ? random.below(2) > 0 : labels[from] === "Tagging";
    labels.push(isRelated ? labels[from] : isOut ? pick(Object.keys(LINKS)) : "Tagging");
    if (i > 0 && random.below(6) === 0) clause++;
    return {
      from,
      isOut,
      clause,
      type: isRelated ? "RELATED" : LINKS[labels[isOut ? i + 1 : from]],
    };
  });
  const anchor = random.below(labels.length + 1);
  const key = KEYS[labels[anchor]];

  const starts = new Set(relationships.flatMap(({ from, to }) => [from, to]));
  let rows = [...starts].filter(({ label }) => label === labels[0]).map((n0) => ({ n0 }));
  for (const [i, { from, isOut, type, clause }] of steps.entries()) {
    const rivals = range(i).filter((j) => steps[j].clause === clause);
    rows = rows.flatMap((row) =>
      relationships
        .filter((r) => r.type === type && (isOut ? r.from : r.to) === row[`n${from}`])
        .filter((r) => rivals.every((j) => row[`r${j}`] !== r))
        .map((r) => ({ ...row, [`r${i}`]: r, [`n${i + 1}`]: isOut ? r.to : r.from })),
    );
  }
  if (key) rows = rows.filter((row) => row[`n${anchor}`].key === key);

  const valued = [
    ...labels.map((label, i) => [`n${i}`, label === "Tagging" ? "id" : "degree"]),
    ...steps.flatMap(({ type }, i) => (type === "RELATED" ? [[`r${i}`, "shared"]] : [])),
  ];
  const [[a, p], [b, q], [c, summed]] = range(3, () => pick(valued));
  const [condition, holds] = pick([
    ["true", () => true],
    [`${a}.${p} > 2`, (row) => row[a].value > 2],
    [`${a}.${p} <= ${b}.${q}`, (row) => row[a].value <= row[b].value],
    ...(a[0] === b[0] ? range(2, () => [`${a} <> ${b}`, (row) => row[a] !== row[b]]) : []),
  ]);
  rows = rows.filter(holds);

  const node = (i) => `(n${i}:${labels[i]}${key && i === anchor ? ` {key: '${key}'}` : ""})`;
  const pattern = steps.map(({ from, isOut, type, clause }, i) => {
    const start =
      clause !== steps[i - 1]?.clause ? ` MATCH ${node(from)}` : from === i ? "" : `, (n${from})`;
    return `${start}${isOut ? "-" : "<-"}[r${i}:${type}]${isOut ? "->" : "-"}${node(i + 1)}`;
  });
  const isSum = random.below(2) > 0;
  return {
    cypher: `${pattern.join("")} WHERE ${condition} RETURN ${isSum ? `sum(${c}.${summed})` : "count(*)"} AS n`,
    wanted: rows.reduce((sum, row) => sum + (isSum ? row[c].value : 1), 0),
  };
}

function wrongAnswers(count, change = String) {
  return withGraph(file, true, async (connection) => {
    const wrong = [];
    for (const { cypher, wanted } of range(count, generated)) {
      const prepared = prepareQuery({ cypher, params: {}, write: false, timeout: 60 });
      for (const each of prepared.translations) each.cypher = change(each.cypher);
      const onRows = (_, [[found]]) =>
        void (found === wanted || wrong.push({ cypher, wanted, found }));
      await answer(connection, prepared, { onRows });
    }
    return wrong;
  });
}

test("patterns of two to four steps match what they should", { timeout: 900_000 }, async () => {
  expect(await wrongAnswers(Number(process.env.QUERIES ?? 500))).toEqual([]);
});

test("and would not without an order for their joins", async () => {
  const unordered = (cypher) => cypher.replace(/ HINT \S+( JOIN \S+)+/g, "");
  expect(await wrongAnswers(150, unordered)).not.toEqual([]);
});
