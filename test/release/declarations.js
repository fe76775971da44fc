// Asks the compiler what a built checkout declares.
import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import { fileURLToPath } from "node:url";

const TSC = fileURLToPath(new URL("../../node_modules/typescript/bin/tsc", import.meta.url));

/** ".a[].b: number" becomes "report.a![0]!.b! satisfies number;". */
function statementOf(field) {
  const [path, type] = field.split(": ");
  return `report${path.replace(/\.\w+|\[\]/g, "$&!").replaceAll("[]", "[0]")} satisfies ${type};`;
}

/**
 * The compiler's complaints, or "" if the build exports the `types` and its `Report` has the
 * `reportFields`. A file is written into `folder`.
 */
export function typeErrors(root, { types, reportFields = [] }, folder) {
  const index = JSON.stringify(relative(folder, join(root, "dist/index.js")));
  const source = [
    `export type { ${types} } from ${index};`,
    `declare const report: import(${index}).Report;`,
    ...reportFields.map(statementOf),
  ];
  writeFileSync(join(folder, "types.mts"), source.join("\n"));
  const { stdout, stderr, status } = spawnSync(
    process.execPath,
    [TSC, "types.mts", "--noEmit", "--skipLibCheck", "--module", "nodenext"],
    { cwd: folder, encoding: "utf8" },
  );
  return status === 0 ? "" : `tsc ended with ${status}.\n${stdout}${stderr}`;
}
