// Follows "Adding an analysis" in docs/development.md on a copy of the source.
import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { csvOf, folder, load, ROOT } from "../support/files.js";

test("the example is one folder and one line in the list, and gives a command", async () => {
  const path = folder();
  for (const name of ["src", "dist", "package.json", "tsconfig.json"])
    cpSync(join(ROOT, name), path(name), { recursive: true });
  for (const name of ["node_modules", "migrations", "assets"])
    symlinkSync(join(ROOT, name), path(name));

  const guide = readFileSync(join(ROOT, "docs/development.md"), "utf8");
  const blocks = [...guide.matchAll(/```ts\n\/\/ (src\/analyses\/\S+)\n(.*?)```/gs)];
  expect(blocks.length).toBeGreaterThan(3);
  for (const [, file, code] of blocks) {
    mkdirSync(dirname(path(file)), { recursive: true });
    const isList = file.endsWith("all.ts");
    writeFileSync(
      path(file),
      isList ? readFileSync(path(file), "utf8").replace(/^];/m, `${code}];`) : code,
    );
  }
  const node = (...args) =>
    execFileSync(process.execPath, args, { cwd: path(), encoding: "utf8", stdio: "pipe" });
  node(join(ROOT, "node_modules/typescript/bin/tsc"));

  // The tags have 3, 1 and 1 taggings.
  const { store } = await load(csvOf(["a", "a", "a", "b", "c"].map((tag, i) => ["u", i, tag])));
  const hyperfolk = (...args) => node("dist/cli/main.js", ...args);
  expect(hyperfolk("--help")).toMatch(/rare +count the tags that are hardly used/);
  expect(hyperfolk("rare", store)).toBe("2 of 3 tags are rare.\n");
  expect(JSON.parse(hyperfolk("rare", store, "--most", "3", "--json"))).toEqual({
    rare: 3,
    tags: 3,
  });
  expect(() => hyperfolk("rare", store, "--most", "0")).toThrow(
    /most is 0, but must be a whole number from 1/,
  );
});
