import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { InputError, ingest } from "../../src/index.ts";
import { listInputFiles } from "../../src/load/read/list-files.ts";
import { BZIP2, tar } from "../support/archives.js";
import { exportIn } from "../support/exports.js";
import { csvOf, folder, hyperfolk, load, storedTaggings, zip } from "../support/files.js";

const csv = (user) => csvOf([[user, "r", "t"]]);
const MOVIELENS = {
  "ml/README.txt": "About\n",
  "ml/movies.csv": "movieId,title\n1,Harbour\n",
  "ml/ratings.csv": "userId,movieId,rating,timestamp\n1,1,4.0,964982703\n",
  "ml/tags.csv": "userId,movieId,tag,timestamp\n1,1,slow,964982703\n",
};

test("bzip2 is read through all its blocks and streams, and never in part", async () => {
  const { rows, taggings } = await load(BZIP2);
  expect([rows.read, taggings.map((row) => row[2])]).toEqual([40_002, ["last", "second", "t"]]);
  for (const end of [20, 100, BZIP2.length - 20, BZIP2.length - 1]) {
    await expect(load(BZIP2.subarray(0, end))).rejects.toThrow(/damaged or cut short/);
  }
  await expect(load(BZIP2.with(40, BZIP2[40] ^ 1))).rejects.toThrow(/damaged or cut short/);
});

describe("tar", () => {
  const deep = `${"é".repeat(40)}/${"b".repeat(60)}`;
  const { files } = exportIn("bibsonomy");
  const nested = Object.fromEntries(
    Object.entries(files).map(([name, text]) => [`${deep}/${name}`, text]),
  );

  test.each(["ustar", "pax", "gnu"])("%s, with long names and files to join", async (format) => {
    const { sources, taggings } = await load(gzipSync(tar(nested, format)));
    expect(sources[1].name).toBe(`input.csv/${deep}/tas`);
    expect(taggings).toEqual((await load(files, { input: "tas" })).taggings);
  });

  test("that is cut anywhere, even between members, fails", async () => {
    const whole = tar({ a: csv("a"), b: csv("b") });
    for (const end of [600, 1536, 2100]) {
      await expect(load(whole.subarray(0, end))).rejects.toThrow(/damaged or cut short/);
    }
  });
});

test("archives in folders and in each other are opened", async () => {
  const files = {
    "a.zip": zip({ "b.zip": zip({ b: csv("b") }), a: csv("a") }),
    "c.zip": zip({ x: "x", y: "y" }),
  };
  const { counts, ignored } = await load(files, { input: "." });
  expect([counts.user, ignored.length]).toEqual([2, 2]);
});

test.each(["xlsx", "sqlite"])(
  "%s can be piped, and its temporary copy is removed",
  async (format) => {
    const { files, input } = exportIn(format);
    const [path, temporary] = [folder(), folder()()];
    const env = { ...process.env, TMPDIR: temporary };
    expect(hyperfolk(["ingest", path("s.db"), "-"], { input: files[input], env }).status).toBe(0);
    expect(storedTaggings(path("s.db"))).toEqual((await load(files[input])).taggings);
    expect(readdirSync(temporary)).toEqual([]);
  },
);

describe("what cannot be opened", () => {
  const SEVEN_ZIP = Buffer.from("377abcaf271c0004", "hex");

  test("gets a pipe that hands the shell the very path", async () => {
    const name = "it's $(touch x) `y` *.7z";
    const path = folder({ [name]: SEVEN_ZIP });
    const { message } = await ingest(path("s.db"), path(name)).catch((error) => error);
    const [, word] = /7z x -so (.*) \| hyperfolk run -$/m.exec(message);
    const echoed = spawnSync("sh", ["-c", `printf %s ${word}`], { cwd: path(), encoding: "utf8" });
    expect(echoed.stdout).toBe(path(name));
  });

  test("is warned of in a folder, and a Stack Exchange dump's pipe names its posts", async () => {
    const files = { a: csv("a"), "beer.stackexchange.com.7z": SEVEN_ZIP };
    const { warnings } = await load(files, { input: "." });
    expect(warnings).toEqual([expect.stringContaining(".7z Posts.xml | hyperfolk run -")]);
  });
});

describe("globs", () => {
  const path = folder({
    "in/a.csv": csv("a"),
    "in/x/b.csv": csv("b"),
    "in/c.txt": csv("c"),
    "in/[d].tsv": csv("d"),
    ...MOVIELENS,
  });
  const usersFrom = async (...inputs) => {
    const store = folder()("s.db");
    await ingest(
      store,
      inputs.map((input) => path(input)),
    );
    return storedTaggings(store)
      .map(([user]) => user)
      .join("");
  };

  test.each([
    ["in/*.csv", "a"],
    ["in/**/*.csv", "ab"],
    ["i?/{x,c.txt}", "bc"],
    ["in/[d].tsv", "d"],
    ["ml/*", "1"],
  ])("%s", async (pattern, users) => {
    expect(await usersFrom(pattern)).toBe(users);
  });

  test("that a shell has expanded may name the other files of an export, and no stranger", async () => {
    expect(await usersFrom(...Object.keys(MOVIELENS))).toBe("1");
    await expect(usersFrom("in/a.csv", "ml/ratings.csv")).rejects.toThrow(
      /no folksonomy.*name their folder/s,
    );
  });

  test("and folders are listed without being read", async () => {
    expect(
      await listInputFiles([path("in/x"), path("in/*.csv"), path("ml/tags.csv"), "-"]),
    ).toEqual(["in/a.csv", "in/x/b.csv", "ml/movies.csv", "ml/tags.csv"].map((name) => path(name)));
    for (const missing of ["in/*.zip", "nowhere", "nowhere/*"]) {
      await expect(listInputFiles([path(missing)])).rejects.toThrow(InputError);
    }
  });
});
