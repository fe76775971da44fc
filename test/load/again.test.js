import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { run } from "../../src/index.ts";
import {
  csvOf,
  folder,
  hyperfolk,
  query,
  ROOT,
  sampleTriples,
  startNode,
  storedTaggings,
} from "../support/files.js";

const CSV = `${csvOf(sampleTriples(300))}"u","r","Mixed"\n"stray\n`;

test("a run on the same input loads and analyses nothing, and any change undoes that", async () => {
  const path = folder({ "in.csv": CSV });
  const store = path("out/store.db");
  const again = async (options) => {
    const [stages, warnings] = [new Set(), []];
    const result = await run(path("in.csv"), {
      out: path("out"),
      brief: true,
      onProgress: ({ stage }) => stages.add(stage),
      onWarning: (warning) => warnings.push(warning),
      ...options,
    });
    const { createdAt, changes, ...report } = result.report;
    const work = ["Storing", "Opening"].filter((stage) => stages.has(stage));
    return { work, changes, answer: { ingest: result.ingest, report, warnings } };
  };

  const first = await again();
  expect(first).toMatchObject({ work: ["Storing", "Opening"], changes: null });
  writeFileSync(path("in.csv"), CSV);
  expect(await again()).toEqual({
    work: [],
    answer: first.answer,
    changes: expect.objectContaining({ summary: ["No headline figure changed."] }),
  });
  // The command fills in defaults that the function leaves out.
  hyperfolk(["run", "in.csv", "--out", "out", "--brief"], { cwd: path() });
  expect((await again()).work).toEqual([]);
  expect((await again({ seed: 2 })).work).toEqual(["Opening"]);

  query(store, `UPDATE results SET result = replace(result, '"taggings":301', '"taggings":999')`);
  expect(await again()).toMatchObject({ work: ["Opening"], answer: first.answer });
  query(store, "DELETE FROM taggings WHERE user_id = 1");
  expect((await again()).answer).toEqual(first.answer);

  await again({ keepCase: true });
  expect(storedTaggings(store)).toContainEqual(["u", "r", "Mixed", null]);
  writeFileSync(path("in.csv"), CSV.replace("Mixed", "Fixed"));
  await again({ keepCase: true });
  expect(storedTaggings(store)).toContainEqual(["u", "r", "Fixed", null]);
});

test("standard input is always read", () => {
  const path = folder();
  for (const count of [20, 30]) {
    hyperfolk(["run", "-", "--brief", "--out", path()], { input: csvOf(sampleTriples(count)) });
    expect(storedTaggings(path("store.db"))).toHaveLength(count);
  }
  expect(readFileSync(path("report.html"), "utf8")).toMatch(
    /Since the report of.*10 more taggings/s,
  );
});

test("work that is too large for the memory gets a message, and changes nothing", () => {
  const path = folder({
    "small.csv": csvOf(sampleTriples(30_000)),
    "large.csv": csvOf(sampleTriples(70_000)),
  });
  const within = (mebibytes, line) =>
    hyperfolk(line.split(" "), {
      cwd: path(),
      env: { ...process.env, HYPERFOLK_MEMORY_MIB: mebibytes },
    });
  expect(within("2", "ingest s.db small.csv").status).toBe(0);
  expect(within("2", "ingest s.db large.csv --replace")).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(
      /^error: Loading more than 65,536 taggings.*but there are 2 MiB.*in parts/,
    ),
  });
  expect(query(path("s.db"), "SELECT count(*) FROM taggings")).toEqual([[30_000]]);
  expect(within("2", "project s.db --all --threads 8").stderr).toMatch(
    /30,000 taggings on 8 threads needs.*fewer --threads/,
  );
  expect(within("2", "project s.db --all --threads 1").status).toBe(0);
  expect(within("much", "stats s.db").stderr).toMatch(/HYPERFOLK_MEMORY_MIB must be/);
});

test("a killed run resumes with its load and its finished tasks", async () => {
  const path = folder({ "in.csv": CSV });
  const options = { out: path("out"), brief: true };
  const killed = startNode([
    "--input-type=module",
    "-e",
    `import { run } from ${JSON.stringify(join(ROOT, "dist/index.js"))};
     await run(${JSON.stringify(path("in.csv"))}, { ...${JSON.stringify(options)}, onProgress({ stage, done }) {
       if (stage === "Analysing" && done === 10) process.kill(process.pid, "SIGKILL");
     } });`,
  ]);
  expect((await killed.ended).signal).toBe("SIGKILL");

  const totals = async (out) => {
    const byStage = {};
    const onProgress = ({ stage, total }) => Object.assign(byStage, { [stage]: total });
    const { report } = await run(path("in.csv"), { ...options, out, onProgress });
    return [byStage.Storing, byStage.Analysing, report.variants];
  };
  // Results of the last half second may be lost with the process.
  const [[kept]] = query(join(options.out, "store.db"), "SELECT count(*) FROM results");
  expect(kept).toBeGreaterThan(0);
  const [, tasks, variants] = await totals(path("fresh"));
  expect(await totals(options.out)).toEqual([undefined, tasks - kept, variants]);
});
