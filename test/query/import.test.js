import { spawnSync } from "node:child_process";
import { chmodSync } from "node:fs";
import { delimiter } from "node:path";
import { expect, test } from "vitest";
import { fetchNeo4j, neo4jAdmin, prepareNeo4j } from "../../scripts/services/neo4j.mjs";
import { ingest, query, sync } from "../../src/index.ts";
import { folder, hyperfolk, sampleTriples } from "../support/files.js";
import { AWKWARD, dump, jsonlFile } from "../support/graph.js";
import { newNeo4j } from "../support/neo4j.js";
import { agreementAndAlbum } from "../support/planted.js";
import { canProvide } from "../support/services.js";

test.runIf(canProvide("Neo4j's importer", fetchNeo4j))(
  "the real importer makes the graph that a sync would",
  async () => {
    const [home, password] = [folder()(), "only-for-this-test"];
    const { command, env } = neo4jAdmin(home);
    const path = folder({
      "bin/neo4j-admin": `#!/bin/sh\nexec ${command.map((word) => `'${word}'`).join(" ")} "$@"\n`,
    });
    chmodSync(path("bin/neo4j-admin"), 0o755);
    const awkward = AWKWARD.map((text, i) => [
      text,
      AWKWARD[i >> 1],
      text,
      i % 2 ? "1956-05-31T23:00:00.120Z" : null,
    ]);
    await ingest(
      path("s.db"),
      jsonlFile([...awkward, ...sampleTriples(300), ...agreementAndAlbum()]),
      { keepCase: true },
    );
    // Among tags RELATED then has a number of users, and among users it has none.
    const related = ["tag:resource", "user:tag"];
    const planned = await sync(path("s.db"), { embedded: true, related, significant: true });
    expect(planned.related.map(({ validation, edges }) => [validation.null, edges > 0])).toEqual([
      ["degrees", true],
      ["habits", true],
    ]);

    const out = path("import files, 1");
    expect(
      hyperfolk(["export", path("s.db"), "--format", "neo4j-import", "--out", out]).stdout,
    ).toContain("neo4j-admin database import full");
    const echo = folder({ "neo4j-admin": '#!/bin/sh\necho "$4"\n' });
    chmodSync(echo("neo4j-admin"), 0o755);
    const named = { PATH: echo() + delimiter + env.PATH, NEO4J_DATABASE: "tags" };
    expect(String(spawnSync("sh", [`${out}/import.sh`], { env: named }).stdout)).toBe("tags\n");

    prepareNeo4j(home, { password });
    const imported = spawnSync("sh", [`${out}/import.sh`], {
      env: { ...env, PATH: path("bin") + delimiter + env.PATH },
      encoding: "utf8",
    });
    expect(imported.status, imported.stderr).toBe(0);

    const { neo4j, env: serverEnv, stop } = await newNeo4j({ home, password });
    try {
      const onWarning = (message) => expect(message).toContain("has no indexes yet");
      expect(await dump(path("s.db"), { neo4j, onWarning })).toEqual(
        await dump(path("s.db"), { embedded: true }),
      );
      const doctor = hyperfolk(["doctor", path("s.db")], { env: serverEnv });
      expect(doctor.stdout).toMatch(/neo4j +warning .*no indexes yet/s);
      const { changes } = await sync(path("s.db"), { neo4j });
      expect(Object.values(changes).flatMap(Object.values)).toEqual(Array(9).fill(0));
      await query(path("s.db"), "RETURN 1", { neo4j, onWarning: expect.unreachable });
    } finally {
      await stop();
    }
  },
  300_000,
);
