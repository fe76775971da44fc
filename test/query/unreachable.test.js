import { createServer } from "node:net";
import { expect, test } from "vitest";
import { freePort } from "../../scripts/services/processes.mjs";
import {
  csvOf,
  folder,
  hyperfolk,
  load,
  MAIN,
  sampleTriples,
  query as sql,
  startNode,
} from "../support/files.js";

const { store } = await load(csvOf(sampleTriples(10)));
const withUri = (uri) => ({ env: { ...process.env, NEO4J_URI: uri } });

test.each(["bolt", "neo4j"])(
  "a %s server that is down gets one line, without the password",
  async (scheme) => {
    const port = await freePort();
    for (const args of [
      ["sync", store],
      ["query", store, "RETURN 1"],
      ["doctor"],
      ["sync", store, "--verbose"],
    ]) {
      const { status, stdout, stderr } = hyperfolk(
        args,
        withUri(`${scheme}://neo4j:secret@127.0.0.1:${port}`),
      );
      expect(stdout + stderr).toContain(
        `Neo4j at ${scheme}://127.0.0.1:${port} cannot be reached (ECONNREFUSED)`,
      );
      expect(stdout + stderr).not.toContain("secret");
      expect(status).toBe(1);
    }
  },
);

test("a server that never answers does not hang the command", async () => {
  const silent = createServer((socket) => socket.on("error", () => {}).resume());
  await new Promise((resolve) => silent.listen(0, "127.0.0.1", resolve));
  const { ended, output } = startNode(
    [MAIN, "query", store, "RETURN 1"],
    withUri(`bolt://127.0.0.1:${silent.address().port}`),
  );
  expect((await ended).status).toBe(1);
  expect(output.stderr).toContain("cannot be reached");
  silent.close();
});

test.each(["127.0.0.1:7687", "http://neo4j:secret@127.0.0.1", "bolt://neo4j:1/secret@127.0.0.1"])(
  "%s is refused unshown",
  (uri) => {
    const { status, stderr } = hyperfolk(["sync", store], withUri(uri));
    expect([status, stderr]).toEqual([2, expect.stringContaining("NEO4J_URI is not an address")]);
    expect(stderr).not.toContain("secret");
  },
);

test("without NEO4J_URI, --sync stops before the load", () => {
  const { status, stdout, stderr } = hyperfolk(["ingest", folder()("s.db"), "-", "--sync"], {
    input: csvOf([[1, 2, 3]]),
  });
  expect([status, stdout, stderr]).toEqual([
    2,
    "",
    expect.stringContaining("NEO4J_URI is not set"),
  ]);
});

test("doctor passes a sound store, and finds a damaged one", async () => {
  const { store: other } = await load(csvOf(sampleTriples(10)));
  const statuses = ({ stdout }) => JSON.parse(stdout).checks.map(({ status }) => status);
  expect(statuses(hyperfolk(["doctor", other, "--json"]))).toEqual([
    "ok",
    "skipped",
    "ok",
    "skipped",
  ]);
  sql(other, "UPDATE taggings SET tag_id = 99 WHERE tag_id = 1");
  const damaged = hyperfolk(["doctor", other]);
  expect([damaged.status, damaged.stdout]).toEqual([
    1,
    expect.stringMatching(/store +failed .*missing from tags/),
  ]);
});
