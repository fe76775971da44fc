import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import Papa from "papaparse";
import { beforeAll, describe, expect, test } from "vitest";
import { guardFormula } from "../../src/base/files/csv.ts";
import { seededRandom } from "../../src/base/random.ts";
import { PROJECTIONS } from "../../src/hypergraph/kinds.ts";
import { communities, InputError, ingest, query, sync } from "../../src/index.ts";
import { projectedDegrees } from "../../src/measure/projection/projection.ts";
import { demoCsv } from "../../src/nulls/synthetic/demo.ts";
import { LABELS, LINKS } from "../../src/query/graph/model.ts";
import { planGraph } from "../../src/query/graph/read-source.ts";
import { NAMED_QUERIES } from "../../src/query/named-queries.ts";
import { startExplorer } from "../support/explorer.js";
import { folder, hyperfolk, MAIN, ROOT, query as sql, startNode } from "../support/files.js";
import { AWKWARD, dump, jsonlFile, taggingsInStore } from "../support/graph.js";
import { range } from "../support/graphs.js";
import { hasNeo4j, suiteNeo4j } from "../support/neo4j.js";
import { threeTopics } from "../support/planted.js";
import { dataPath, hasRealData, needsRealData } from "../support/real-data.js";
import { behindTls } from "../support/tls.js";

const server = suiteNeo4j();
const ENGINES = hasNeo4j ? ["neo4j", "ladybug"] : ["ladybug"];
const on = (engine) => (engine === "neo4j" ? { neo4j: server.neo4j } : { embedded: true });
const envOf = (engine) => (engine === "neo4j" ? server.env : process.env);

async function loadEverywhere(store, input, { prepare, ...options } = {}) {
  await ingest(store, input, { keepCase: true });
  await prepare?.();
  for (const engine of ENGINES) await sync(store, { ...on(engine), replace: true, ...options });
}

describe("on awkward text", () => {
  const store = folder()("s.db");
  const taggings = AWKWARD.map((text, i) => [
    text,
    AWKWARD[i >> 1],
    text,
    i % 2 ? "1956-05-31T23:00:00.120Z" : null,
  ]);
  const prepare = () => sql(store, "UPDATE resources SET name = ' ' || key || char(10)");
  beforeAll(() => loadEverywhere(store, jsonlFile(taggings), { prepare }));

  test.runIf(hasNeo4j)("over TLS, a certificate must be trusted", async () => {
    const { url, trust } = await behindTls(server.neo4j.uri, "bolt+s");
    const ask = (scheme) =>
      query(store, "RETURN 1", { neo4j: { ...server.neo4j, uri: url.replace("bolt+s", scheme) } });
    for (const scheme of ["bolt+s", "neo4j+s"])
      await expect(ask(scheme)).rejects.toThrow(/not trusted \(DEPTH_ZERO_SELF_SIGNED_CERT\)/);
    await expect(ask("bolt")).rejects.toThrow(/whether to use TLS/);
    const env = { ...server.env, ...trust, NEO4J_URI: url };
    const { ended, output } = startNode([MAIN, "query", store, "RETURN 1"], { env });
    await ended;
    expect(output.stderr).toContain("1 row from Neo4j");
  });

  test.runIf(hasNeo4j)("both engines hold the same graph", async () => {
    expect(await dump(store, on("ladybug"))).toEqual(await dump(store, on("neo4j")));
  });

  describe.each(ENGINES)("%s", (engine) => {
    const ask = (cypher, options) => query(store, cypher, { ...on(engine), ...options });
    const command = (...args) => hyperfolk(["query", store, ...args], { env: envOf(engine) });

    test("keys, names and times come back unchanged", async () => {
      const graph = await dump(store, on(engine));
      expect(graph.taggings.map((row) => row.slice(0, 4))).toEqual(taggingsInStore(store));
      const names = graph.vertices
        .filter(([label]) => label === "Resource")
        .map(([, , { name }]) => name);
      expect(names.sort()).toEqual(
        AWKWARD.slice(0, 7)
          .map((text) => ` ${text}\n`)
          .sort(),
      );
      const found = await ask(
        "UNWIND $keys AS k MATCH (t:Tag) WHERE t.key = k RETURN t.name AS name",
        { params: { keys: AWKWARD } },
      );
      expect(found.rows.map(({ name }) => name).sort()).toEqual(AWKWARD.toSorted());
      expect((await ask("related-tags", { params: { tag: AWKWARD.at(-1) } })).rows).toMatchObject([
        { key: "[1, 2]", shared: 1, jaccard: 1 },
      ]);
    });

    test("the command prints JSON, CSV or a table, and says which engine answered", () => {
      const cypher = "MATCH (t:Tag) RETURN t.key AS key, t.degree AS degree";
      const json = command(cypher, "--json");
      expect(
        JSON.parse(json.stdout)
          .map(({ key }) => key)
          .sort(),
      ).toEqual(AWKWARD.toSorted());
      expect(json.stderr).toBe(
        `14 rows from ${engine === "neo4j" ? "Neo4j" : "the embedded graph (Ladybug)"}.\n`,
      );
      const csv = Papa.parse(command(cypher, "--csv").stdout.trim(), { newline: "\n" }).data;
      expect(csv.map(([key]) => key).sort()).toEqual(
        ["key", ...AWKWARD.map((text) => text.replace("=", "'="))].sort(),
      );
      expect(command(cypher).stdout).toMatch(/^two\\nlines +1$/m);
    });

    test("integers are exact, both ways", () => {
      const cypher =
        "UNWIND [1, 2] AS i RETURN 9007199254740993 AS a, [-9223372036854775807] AS b, $c AS c, sum(i) AS d, 0.5 AS e LIMIT $n";
      expect(
        command(cypher, "--json", "--param", "c=9007199254740995", "--param", "n=1").stdout,
      ).toBe(
        '[{"a":9007199254740993,"b":[-9223372036854775807],"c":9007199254740995,"d":3,"e":0.5}]\n',
      );
    });

    test("a number that may have been meant as a key gets a hint", () => {
      expect(
        command("MATCH (t:Tag) WHERE t.degree = $k RETURN t", "--param", "k=52").stderr,
      ).toContain(`--param 'k="52"'`);
    });

    test("a float stays a float, also in a list", () => {
      const cypher = "UNWIND $l AS y RETURN 7 / $x AS a, 7 / y AS b, 7 / $n AS c";
      const params = ["x=2.0", "l=[4.0]", "n=2"].flatMap((param) => ["--param", param]);
      expect(command(cypher, "--csv", ...params).stdout).toBe("a,b,c\n3.5,1.75,3\n");
    });

    test("a table is cut with a note, and JSON is not", () => {
      const cypher = "UNWIND range(1, 4500) AS i RETURN i";
      const { stdout, stderr } = command(cypher);
      expect(stdout.trim().split(/\s+/).slice(-2)).toEqual(["999", "1000"]);
      expect(stderr).toMatch(/^1,000 rows from .*\nThere are more.*--csv/);
      expect(JSON.parse(command(cypher, "--json").stdout)).toEqual(
        range(4500, (i) => ({ i: i + 1 })),
      );
      expect(command(cypher, "--max-rows", "4500").stderr).not.toContain("more");
      expect(command("UNWIND [] AS i RETURN 1 AS one", "--csv").stdout).toBe("one\n");
    });

    test("a cut table spares the work of a read, but not of a write", async () => {
      const endless = "UNWIND range(1, 1000000) AS a UNWIND range(1, 1000000) AS b RETURN a, b";
      expect(command(endless).stderr).toMatch(/^1,000 rows from/);
      const many =
        "UNWIND range(1, 25000) AS i CREATE (t:Tag {key: 'many' + toString(i)}) RETURN i";
      expect(command(many, "--write").stderr).toMatch(/^1,000 rows.*Nodes created: 25,000/ms);
      const { counters } = await ask("MATCH (t:Tag) WHERE t.key STARTS WITH 'many' DELETE t", {
        write: true,
      });
      expect(counters).toEqual({ nodesDeleted: 25_000 });
    });

    test("a slow reader does not use up a query's time, but a slow query does", async () => {
      const script =
        '"$0" "$1" query "$2" "UNWIND range(1, 60000) AS i RETURN i" --csv --timeout 3 | (sleep 9; wc -l)';
      const { stdout } = spawnSync("sh", ["-c", script, process.execPath, MAIN, store], {
        env: envOf(engine),
      });
      expect(Number(stdout)).toBe(60_001);
      const endless =
        "UNWIND range(1, 1000000) AS a UNWIND range(1, 1000000) AS b RETURN sum(a % b)";
      expect(command(endless, "--csv", "--timeout", "0.5").stderr).toContain("stopped after 0.5 s");
      if (engine !== "neo4j") return;
      const running = () =>
        server.run("SHOW TRANSACTIONS YIELD currentQuery WHERE currentQuery STARTS WITH 'UNWIND'");
      await expect.poll(running, { timeout: 20_000 }).toEqual([]);
    });

    test("a wrong name is pointed out, a plan is shown, and a write is counted", async () => {
      expect(command("MATCH (t:Tags) RETURN t").stderr).toContain("Did you mean Tag?");
      expect(command("MATCH (t:Tag) RETURN t.degre").stderr).toContain("Did you mean degree?");
      expect(command("EXPLAIN MATCH (t:Tag) RETURN t.key")).toMatchObject({
        stdout: expect.stringMatching(/\n.*(NodeByLabelScan|SCAN_NODE_TABLE)/),
        stderr: expect.stringMatching(/^A plan from/),
      });
      expect((await ask("PROFILE MATCH (t:Tag) RETURN t.key")).plan).toMatch(
        /DB Hits|ExecutionTime/,
      );
      expect(command("CREATE (:Tag {key: 'mine'})", "--write").stderr).toMatch(
        /^Nodes created: 1\b/m,
      );
      const { counters } = await ask("MATCH (t:Tag {key: 'mine'}) DELETE t", { write: true });
      expect(counters).toEqual({ nodesDeleted: 1 });
    });

    test("it is read-only unless told otherwise", async () => {
      const set = "MATCH (t:Tag {key: '007'}) SET t.name = $name RETURN t.name AS name";
      const name = async () =>
        (await ask("MATCH (t:Tag {key: '007'}) RETURN t.name AS name")).rows[0].name;
      await expect(ask(set, { params: { name: "new" } })).rejects.toThrow(/--write/);
      expect(await name()).toBe("007");
      await ask(set, { params: { name: "new" }, write: true });
      expect(await name()).toBe("new");
      await ask(set, { params: { name: "007" }, write: true });
    });

    test("a long query is stopped, and a bad one gets a short message", async () => {
      const endless =
        "UNWIND range(1, 1000000) AS a UNWIND range(1, 1000000) AS b RETURN sum(a % b)";
      await expect(ask(endless, { timeout: 0.5 })).rejects.toThrow(
        /stopped after 0.5 s.*--timeout/,
      );
      for (const cypher of ["MATCH (n RETURN n", "RETURN $missing", "RETURN 1; RETURN 2"]) {
        const error = await ask(cypher).catch((thrown) => thrown);
        expect(error).toBeInstanceOf(InputError);
        expect(error.message.length).toBeLessThan(400);
      }
    });
  });

  test.runIf(hasNeo4j)("nor can a read-only query administer Neo4j", async () => {
    for (const cypher of [
      "CREATE USER other SET PASSWORD 'long-enough'",
      "DROP INDEX hyperfolk_tag_key",
    ]) {
      await expect(query(store, cypher, on("neo4j"))).rejects.toThrow(/--write/);
    }
  });
});

describe("communities", () => {
  const path = folder();
  const store = path("s.db");
  beforeAll(() => loadEverywhere(store, jsonlFile(threeTopics())));

  test.each(ENGINES)("%s: each vertex has the one that the command gives", async (engine) => {
    await communities(store, { csv: path("c.csv") });
    const [, ...rows] = Papa.parse(readFileSync(path("c.csv"), "utf8").trim()).data;
    const { vertices } = await dump(store, on(engine));
    const inGraph = vertices.map((vertex) => {
      const { key, community } = vertex.at(-1);
      return `${guardFormula(key)} ${community ?? ""}`;
    });
    expect(inGraph.sort()).toEqual(rows.map(([, key, , home]) => `${key} ${home}`).sort());
    expect(inGraph).toEqual(expect.arrayContaining(["folk0 2", "odd 0", "loner "]));
  });

  test.each(ENGINES)("%s: explore draws a result's nodes and relationships", async (engine) => {
    const { ask } = await startExplorer(store, { env: envOf(engine) });
    const cypher =
      "MATCH (t:Tag {key: 'loner'})<-[r]-(x:Tagging)-[s:BY_USER]->(u) RETURN t, r, x, s, u LIMIT 1";
    const [{ answer }] = await ask({ cypher });
    expect(answer.picture.nodes.map(({ vertex }) => vertex?.kind)).toEqual([
      "tag",
      undefined,
      "user",
    ]);
    expect(answer.picture.edges).toHaveLength(2);
    expect(answer.rows[0].slice(0, 2)).toEqual([
      { text: "loner", vertex: { kind: "tag", key: "loner" } },
      { text: "[:WITH_TAG {}]" },
    ]);
  });

  test.each(ENGINES)("%s: a named query lists the members of one", async (engine) => {
    const members = async (of) =>
      (await query(store, "community", { ...on(engine), params: { of } })).rows;
    const folk = await members("user:folk-fan3");
    expect(folk).toHaveLength(4 + 10 + 10);
    expect(folk[0]).toEqual({ kind: "tag", key: "folk0", name: "folk0", degree: 10 });
    expect(await members("tag:loner")).toEqual([]);
  });
});

describe("named queries", () => {
  const store = folder()("s.db");
  const taggings = ["a 1 x", "a 1 y", "a 2 x", "b 2 y", "b 3 z", "c 4 z", "d 5 w"].map((line) =>
    line.split(" "),
  );
  beforeAll(() => loadEverywhere(store, jsonlFile(taggings)));

  test.for(
    [
      ["neighbours", { of: "resource:2" }, ["1 1 3", "3 3 1"]],
      ["neighbours", { of: "resource:2", via: "tag", limit: "1" }, ["1 1 2"]],
      ["neighbours", { of: "user:c", variant: "pruned" }, ["b b 1"]],
      ["related-tags", { tag: "X" }, ["y y resource raw 2 1"]],
      ["similar-users", { user: "b" }, ["c c tag raw 1 0.5", `a a tag raw 1 ${1 / 3}`]],
      [
        "surfing-path",
        { from: "user:c", to: "resource:3" },
        ["0 user c c", "1 tag z z", "2 resource 3 3"],
      ],
      ["surfing-path", { from: "user:c", to: "user:d" }, []],
      ["component", { of: "tag:w" }, ["resource 5 5 1", "tag w w 1", "user d d 1"]],
    ].flatMap((example) => ENGINES.map((engine) => [engine, ...example])),
  )("%s: %s %j", async ([engine, name, params, rows]) => {
    const result = await query(store, name, { ...on(engine), params });
    expect(result.rows.map((row) => Object.values(row).join(" "))).toEqual(rows);
  });

  test.each(ENGINES)("%s: multiple-taggers", async (engine) => {
    const { rows } = await query(store, "multiple-taggers", on(engine));
    expect(rows).toMatchObject([{ key: "a", taggings: 3, removed: 3 - rows[0].kept }]);
  });
});

describe("the cookbook, on the demo", () => {
  const text = readFileSync(join(ROOT, "docs/cypher.md"), "utf8");
  const blocks = (language) =>
    [...text.matchAll(new RegExp(`\`\`\`${language}\n(.*?)\`\`\``, "gs"))].map(([, code]) => code);
  const commands = blocks("sh")
    .flatMap((code) => code.trim().split("\n"))
    .filter((line) => line.startsWith("hyperfolk query"));
  const path = folder({ "demo.csv": demoCsv(1) });
  const store = path("demo-report/store.db");
  beforeAll(() =>
    loadEverywhere(store, path("demo.csv"), { related: ["tag:resource", "user:tag"] }),
  );

  test("has every named query, as --list has", () => {
    const listed = JSON.parse(hyperfolk(["query", "--list", "--json"]).stdout).map(
      ({ name }) => name,
    );
    expect(listed).toEqual(NAMED_QUERIES.map(({ name }) => name));
    expect(listed.filter((name) => !commands.some((line) => line.includes(` ${name}`)))).toEqual(
      [],
    );
  });

  test.each(commands)("%s", (line) => {
    const answers = ENGINES.map((engine) => {
      const script = `${line.replace("hyperfolk", '"$0" "$1"')} --json`;
      const { stdout, stderr } = spawnSync("sh", ["-c", script, process.execPath, MAIN], {
        cwd: path(),
        env: envOf(engine),
        encoding: "utf8",
      });
      expect(stderr).toMatch(/^[1-9]\d* rows? from/);
      // Of several shortest paths, each engine may take another.
      return line.includes("surfing-path") ? JSON.parse(stdout).length : stdout;
    });
    expect(answers[0]).toEqual(answers.at(-1));
  });

  test.each(blocks("cypher").map((code, i) => [i + 1, code]))(
    "Cypher example %i",
    async (_, cypher) => {
      const answers = [];
      for (const engine of ENGINES) answers.push((await query(store, cypher, on(engine))).rows);
      expect(answers[0].length).toBeGreaterThan(0);
      expect(answers[0]).toEqual(answers.at(-1));
    },
  );
});

describe("on Last.fm", () => {
  const store = folder()("s.db");
  beforeAll(async () => {
    if (!hasRealData) return;
    if (hasNeo4j) await server.clear();
    await loadEverywhere(store, dataPath("hetrec2011-lastfm-2k.zip"), { related: ["none"] });
  }, 300_000);

  test.for(ENGINES)(
    "%s: degrees counted in plain Cypher equal the engine's",
    async (engine, context) => {
      needsRealData(context);
      const { raw, pruned, vertices } = (await planGraph(store, {})).source;
      const random = seededRandom(3);
      for (const [graph, kept] of [
        [raw, () => "true"],
        [pruned.graph, (t) => `${t}.keptAfterPruning`],
      ]) {
        for (const { onto, via } of PROJECTIONS) {
          const degrees = projectedDegrees(graph, { onto, via });
          const keyOf = (vertex) =>
            vertices[onto].keys.key(graph === raw ? vertex : pruned.origin[onto][vertex]);
          const sample = new Map(
            range(8, () => random.below(degrees.length)).map((vertex) => [
              keyOf(vertex),
              degrees[vertex],
            ]),
          );
          const [own, shared] = [LINKS[onto], via.map((kind) => LINKS[kind]).join("|")];
          const cypher = `
          MATCH (v:${LABELS[onto]})<-[:${own}]-(a:Tagging)-[:${shared}]->(c) WHERE v.key IN $keys AND ${kept("a")}
          WITH DISTINCT v, c
          MATCH (c)<-[:${shared}]-(b:Tagging)-[:${own}]->(n) WHERE ${kept("b")}
          RETURN v.key AS key, count(DISTINCT n) - 1 AS degree`;
          const { rows } = await query(store, cypher, {
            ...on(engine),
            params: { keys: [...sample.keys()] },
          });
          expect(new Map(rows.map(Object.values))).toEqual(sample);
        }
      }
    },
  );
});
