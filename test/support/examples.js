// The examples that users read: those in the comments of the exports, and those in docs/api.md.
import { cpSync, mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import * as api from "../../src/index.ts";
import { demoCsv } from "../../src/nulls/synthetic/demo.ts";
import { folder, ROOT, startNode } from "./files.js";

const read = (...parts) => readFileSync(join(ROOT, ...parts), "utf8");

/** The comment and the signature of an export, as an editor finds them in the built package. */
export function declarationOf(name) {
  const lists = read("dist/index.d.ts").matchAll(/export \{(.*?)\} from "(.*?)\.[jt]s"/gs);
  const [, , file] = [...lists].find(([, names]) => names.split(/\W+/).includes(name));
  const comment = String.raw`(?<comment>/\*\*(?:(?!\*/)[^])*\*/\n)?`;
  const signature = String.raw`(?<signature>export declare \w+ ${name}\b.*)`;
  return new RegExp(comment + signature).exec(read("dist", `${file}.d.ts`)).groups;
}

/** The code of each example in an export's comment, after an import of the exports that it uses. */
export function examplesOf(name) {
  const { comment = "" } = declarationOf(name);
  const text = comment.replace(/\s*\*\/\n$/, "").replace(/^ \* ?/gm, "");
  const tags = text.split(/^@/m).slice(1);
  return tags
    .filter((tag) => tag.startsWith("example\n"))
    .map((tag) => {
      const code = tag.slice("example\n".length).trimEnd();
      const used = Object.keys(api).filter((other) =>
        new RegExp(`(?<![.\\w])${other}\\(|instanceof ${other}\\b`).test(code),
      );
      return `import { ${used.join(", ")} } from "hyperfolk";\n${code}\n`;
    });
}

/** An example that needs a server says so in a comment, such as "// Needs Redis". */
export const EXAMPLES = [
  ...Object.keys(api).flatMap((name) => examplesOf(name).map((code) => ({ name, code }))),
  ...[...read("docs/api.md").matchAll(/```ts\n(.*?)```/gs)].map(([, code], index) => ({
    name: `example ${index + 1} of docs/api.md`,
    code,
  })),
].map((example) => ({ ...example, needs: /\/\/ Needs (Redis|Neo4j)/.exec(example.code)?.[1] }));

/** A user's project, which has the package installed. */
export function project(files) {
  const path = folder({ "package.json": '{ "type": "module" }', ...files });
  mkdirSync(path("node_modules"));
  symlinkSync(ROOT, path("node_modules/hyperfolk"));
  symlinkSync(join(ROOT, "node_modules/@types"), path("node_modules/@types"));
  return path;
}

/** What an example may take for granted: tags.csv, its store tags.db, and a second store other.db. */
async function givenFiles() {
  const [, header, ...rows] = demoCsv(1).split("\n");
  const part = (from) => `${[header, ...rows.slice(from, from + 600)].join("\n")}\n`;
  const path = folder({ "tags.csv": part(0) });
  await api.ingest(path("tags.db"), path("tags.csv"));
  await api.ingest(path("other.db"), Buffer.from(part(600)));
  return path();
}

let given;

/** Runs an example as a program of its own. What it prints must include each line after a "// →". */
export async function expectToRun({ code }, env = process.env) {
  const path = project({ "example.js": code });
  given ??= givenFiles();
  cpSync(await given, path(), { recursive: true });
  const { output, ended } = startNode(["example.js"], {
    cwd: path(),
    env: { ...env, XDG_CACHE_HOME: path("cache"), NO_COLOR: "1", FORCE_COLOR: undefined },
  });
  const { status } = await ended;
  expect({ status, stderr: output.stderr }).toEqual({ status: 0, stderr: "" });
  expect(output.stdout).not.toMatch(/\b(undefined|NaN)\b/);
  const promised = [...code.matchAll(/\/\/ → (.*)/g)].map(([, line]) => line);
  expect(output.stdout.split("\n")).toEqual(expect.arrayContaining(promised));
}
