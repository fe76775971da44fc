import { readFileSync, writeFileSync } from "node:fs";
import Database from "better-sqlite3";
import { expect, test } from "vitest";
import { addSchedule } from "../../../src/index.ts";
import { doctor } from "../../../src/serve/doctor.ts";
import { csvOf, load, sampleTriples } from "../../support/files.js";

const newStore = async () => (await load(csvOf(sampleTriples(10)))).store;

async function checksOf(store, options = {}) {
  const { checks } = await doctor(store, options, async () => ({ status: "skipped", message: "" }));
  return Object.fromEntries(
    checks.map(({ name, status, message }) => [name, `${status}: ${message}`]),
  );
}

/** Root ignores a file's mode. But SQLite only reads a file whose "write version" it does not know. */
function makeReadOnly(store) {
  writeFileSync(store, readFileSync(store).fill(3, 18, 19));
}

test("doctor's write to the store changes no byte, and an open cursor keeps it out", async () => {
  const store = await newStore();
  const before = readFileSync(store);
  expect((await checksOf(store)).store).toMatch(/^ok: .* holds 10 taggings.* It takes writes\.$/);
  expect(readFileSync(store).equals(before)).toBe(true);

  const client = new Database(store);
  const cursor = client.prepare("SELECT * FROM taggings").iterate();
  cursor.next();
  expect((await checksOf(store, { wait: 0.1 })).store).toMatch(/^warning: .*an open cursor/);
  cursor.return();
  client.close();
});

test("a store that takes no writes fails only if it has schedules", async () => {
  const [plain, scheduled] = [await newStore(), await newStore()];
  await addSchedule(scheduled, "nightly", { every: "1d", sync: true });
  for (const store of [plain, scheduled]) makeReadOnly(store);
  expect((await checksOf(plain)).store).toMatch(
    /^warning: .*takes no writes.*Check the permissions/,
  );
  expect(await checksOf(scheduled)).toMatchObject({
    store: expect.stringMatching(/^failed: .*its schedules cannot run/),
    neo4j: expect.stringMatching(/^warning: The schedule nightly syncs, but NEO4J_URI is not set/),
  });
});
