import { readdirSync, readFileSync } from "node:fs";
import Ajv from "ajv";
import { beforeEach, expect, test } from "vitest";
import { components, exportTaggings, ingest, project } from "../../src/index.ts";
import { inspect } from "../../src/load/inspect.ts";
import { useAllCores } from "../support/cores.js";
import { folder, query } from "../support/files.js";
import { dataPath, needsRealData } from "../support/real-data.js";
import { expected } from "../support/reference.js";

beforeEach(needsRealData);
// The larger sets are loaded with a second thread.
useAllCores();

const BEER = "stackexchange-beer/Posts.xml";
const json = (path) => JSON.parse(readFileSync(path, "utf8"));
const hifValidator = () =>
  new Ajv({ strict: false }).compile(json(dataPath("hif/hif_schema.json")));

test("every set loads with no flag and no warning, and has the reference counts", async () => {
  const names = Object.keys(expected.raw);
  expect(names).toHaveLength(5);
  for (const name of names) {
    const { counts, warnings } = await inspect(dataPath(name));
    expect({ counts, warnings }, name).toEqual({ counts: expected.raw[name].counts, warnings: [] });
  }
});

test("Posts.xml has the reference projections and components", async () => {
  const store = folder()("s.db");
  await ingest(store, dataPath(BEER));
  const reference = expected.raw[BEER];
  expect((await project(store)).projections).toMatchObject(
    reference.projections.map(({ onto, via, edges, max }) => ({
      onto,
      via,
      observed: { edges, max },
    })),
  );
  expect((await components(store)).components).toMatchObject(
    reference.components.map(({ kinds, count, largest }) => ({ kinds, count, largest })),
  );
});

test("MovieLens as HIF passes the schema, and loads back with its names", async () => {
  const path = folder();
  await ingest(path("a.db"), dataPath("ml-latest-small.zip"));
  await exportTaggings(path("a.db"), path("out.json"), { format: "hif" });
  expect(hifValidator()(json(path("out.json")))).toBe(true);
  await ingest(path("b.db"), path("out.json"));
  const all = (store) => query(path(store), "SELECT * FROM named_taggings ORDER BY 5, 6, 7");
  expect(all("b.db")).toEqual(all("a.db"));
});

test.for([
  ["HIF-compliant", true, /is valid HIF, but not tripartite/],
  ["HIF-non-compliant", false, /invalid HIF/],
])(
  "each file in %s is refused for the reason that the schema gives",
  async ([group, valid, reason]) => {
    const validate = hifValidator();
    const names = readdirSync(dataPath(`hif/${group}`));
    expect(names.length).toBeGreaterThan(10);
    for (const path of names.map((name) => dataPath(`hif/${group}/${name}`))) {
      expect(validate(json(path)), path).toBe(valid);
      const { message } = await ingest(folder()("s.db"), path).catch((error) => error);
      expect(message).toMatch(reason);
      if (valid) continue;
      const [{ params, instancePath }] = validate.errors;
      const field =
        params.missingProperty ?? params.additionalProperty ?? instancePath.split("/").at(-1);
      expect(message).toContain(`"${field}"`);
    }
  },
);
