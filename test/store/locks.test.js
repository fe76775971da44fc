import { setTimeout as sleep } from "node:timers/promises";
import { expect, test } from "vitest";
import { Store } from "../../src/store/store.ts";
import { csvOf, load, query, sampleTriples } from "../support/files.js";

const newStore = async () => (await load(csvOf(sampleTriples(10)))).store;
const read = (store, options, work = () => {}) => Store.use(store, options, (s) => s.read(work));
const write = (store, options, work = () => {}) => Store.use(store, options, (s) => s.write(work));

/** Starts a transaction, and gives the function that ends it. */
function hold(transaction, store) {
  return new Promise((held) => {
    const ended = transaction(store, {}, () => new Promise((end) => held(() => end() ?? ended)));
  });
}

test("readers that overlap do not keep a writer out", async () => {
  const store = await newStore();
  let written = false;
  const keepReading = async (delay) => {
    await sleep(delay);
    while (!written) await read(store, {}, () => sleep(90));
  };
  const readers = [0, 30, 60].map(keepReading);
  await sleep(100);
  await write(store, { wait: 20 }, (db) => db.exec("DELETE FROM taggings")).finally(() => {
    written = true;
  });
  await Promise.all(readers);
  expect(query(store, "SELECT count(*) FROM taggings")).toEqual([[0]]);
});

test("writers that wait for one reader do not wait for each other", async () => {
  const store = await newStore();
  const release = await hold(read, store);
  const add = (db) => db.exec("UPDATE taggings SET time_ms = coalesce(time_ms, 0) + 1");
  const writers = [1, 2, 3].map(() => write(store, { wait: 20 }, add));
  await sleep(50);
  await Promise.all([release(), ...writers]);
  expect(query(store, "SELECT DISTINCT time_ms FROM taggings")).toEqual([[3]]);
});

test("a writer holds no lock once it has ended or given up, although its store is still open", async () => {
  const store = await newStore();
  const release = await hold(read, store);
  await Store.use(store, { wait: 0 }, async (opened) => {
    await expect(opened.write(() => {})).rejects.toMatchObject({ code: "SQLITE_BUSY" });
    await read(store, { wait: 0 });
    await release();
    await write(store, { wait: 0 });
    await opened.write((db) => db.exec("DELETE FROM taggings"));
    await write(store, { wait: 0 });
  });
});

test.each([
  ["reader", read, write],
  ["writer", write, read],
  ["second writer", write, write],
])("a %s that waits hears its signal", async (_, waiter, holder) => {
  const store = await newStore();
  const release = await hold(holder, store);
  const stop = new AbortController();
  const options = { signal: stop.signal, wait: 1000, onWarning: (warning) => stop.abort(warning) };
  await expect(waiter(store, options)).rejects.toMatch(/is in use/);
  await release();
  await write(store, { wait: 0 });
});
