// Bundles the page of `explore` with its libraries, and gathers their licences beside it.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";

export async function bundlePage(root) {
  const { metafile } = await build({
    absWorkingDir: root,
    entryPoints: ["web/main.ts", "web/main.css"],
    outdir: "dist/web",
    bundle: true,
    minify: true,
    format: "esm",
    target: "es2022",
    metafile: true,
    logLevel: "silent",
    banner: { js: "// The licences of the libraries in this file are in licences.txt." },
  });
  const folders = Object.keys(metafile.inputs).flatMap(
    (path) => /.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? [],
  );
  const licences = [...new Set(folders)].sort().map((folder) => {
    const file = readdirSync(join(root, folder)).find((name) => /^licen[cs]e/i.test(name));
    if (!file) throw new Error(`${folder} has no licence file.`);
    return `${folder.replace(/.*node_modules\//, "")}\n\n${readFileSync(join(root, folder, file), "utf8")}`;
  });
  writeFileSync(join(root, "dist/web/licences.txt"), licences.join("\n\n"));
}
