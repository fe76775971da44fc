// Records what a release offers, in test/release/NAME/, so that tests can hold later code to it.
//
//   node scripts/pin-release.mjs PATH [FOLDER] [--name NAME]
//
// PATH is a built checkout of the release. NAME is its version, unless an earlier release has that
// too: then give its commit. A store records where its input lay, so the work is done in a FOLDER
// with a neutral name, which must not exist yet and is removed at the end. This needs redis-server.
import { execFileSync } from "node:child_process";
import { copyFileSync, existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { typeErrors } from "../test/release/declarations.js";
import { explorerRoutes, serviceRoutes } from "../test/release/routes.js";
import {
  commandsOf,
  exportsOf,
  fieldsOf,
  filesIn,
  graphOf,
  jsonOf,
} from "../test/release/surface.js";
import { CALLS, DECLARED, DEPENDS_ON_VERDICT } from "./release/calls.mjs";
import { INPUTS } from "./release/inputs.mjs";
import { contentsOf, writeStore } from "./release/store.mjs";

const ROOT = fileURLToPath(new URL("..", import.meta.url));

const lastingFields = (value) =>
  [...fieldsOf(value)].filter(
    (field) => field && !DEPENDS_ON_VERDICT.some((pattern) => pattern.test(field)),
  );

function typesOf(release, exports) {
  const declarations = readFileSync(join(release, "dist/index.d.ts"), "utf8");
  if (/^export (?!(type )?\{)/m.test(declarations))
    throw new Error("Type names are read from lists in braces, but index.d.ts has other exports.");
  return [...declarations.matchAll(/^export (?:type )?\{(.*?)\}/gms)]
    .flatMap(([, list]) => list.match(/\w+(?=\s*(,|$))/g))
    .filter((name) => !exports.some((each) => each.startsWith(`${name}:`)))
    .sort();
}

function withoutValues(responses) {
  const entries = Object.entries(responses).map(([request, { json, ...response }]) => [
    request,
    { ...response, ...(json && { fields: lastingFields(json) }) },
  ]);
  return Object.fromEntries(entries);
}

async function surfaceOf(release) {
  const exports = await exportsOf(release);
  const declared = { types: typesOf(release, exports), reportFields: DECLARED };
  const errors = typeErrors(release, declared, process.cwd());
  if (errors) throw new Error(`The release does not declare all that is listed:\n${errors}`);
  const json = {};
  mkdirSync("out");
  for (const call of CALLS) json[call] = lastingFields(await jsonOf(release, call));
  return {
    exports,
    ...declared,
    commands: await commandsOf(release),
    json,
    files: filesIn("out"),
    graph: await graphOf(release),
    routes: {
      serve: withoutValues(await serviceRoutes(release)),
      explore: withoutValues(await explorerRoutes(release)),
    },
  };
}

const { values, positionals } = parseArgs({
  options: { name: { type: "string" } },
  allowPositionals: true,
});
const [path, folder = "/srv/example"] = positionals;
if (!path)
  throw new Error("Give the path of a built release: pin-release.mjs PATH [FOLDER] [--name NAME]");
const [release, work] = [resolve(path), resolve(folder)];
const name = values.name ?? JSON.parse(readFileSync(join(release, "package.json"), "utf8")).version;
const pin = join(ROOT, "test/release", name);
if (existsSync(pin))
  throw new Error(`${pin} exists. If this is another release, give its commit as --name.`);
// No call may reach the user's own servers.
for (const variable of Object.keys(process.env))
  if (/^(NEO4J|REDIS|HYPERFOLK)_/.test(variable)) delete process.env[variable];

mkdirSync(work);
try {
  process.chdir(work);
  for (const [file, content] of Object.entries(INPUTS)) writeFileSync(file, content);
  await writeStore(release);
  copyFileSync("films.db", "store.sqlite");
  writeFileSync("contents.json", JSON.stringify(await contentsOf(release)));
  writeFileSync("surface.json", JSON.stringify(await surfaceOf(release), null, 2));
  mkdirSync(pin);
  for (const file of [...Object.keys(INPUTS), "store.sqlite", "contents.json", "surface.json"])
    copyFileSync(file, join(pin, file));
} finally {
  process.chdir(ROOT);
  rmSync(work, { recursive: true });
}
execFileSync("npx", ["biome", "format", "--write", pin]);
console.log(`Pinned ${name} in ${pin}.`);
