import { dirname, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";
import { unfinished } from "./test/support/unfinished.js";

const [SRC, DIST] = ["src/", "dist/"].map((name) => fileURLToPath(new URL(name, import.meta.url)));

/** An import of src/ gets its built file, which Node loads several times as fast as Vite does. */
const useBuild = {
  name: "use-build",
  enforce: "pre",
  resolveId(id, importer) {
    const path = importer && id.startsWith(".") ? resolve(dirname(importer), id) : "";
    return path.startsWith(SRC) ? DIST + path.slice(SRC.length).replace(/\.ts$/, ".js") : null;
  },
};

/** For `npm run test:quick`: the suites that need no service or real data, and take a few seconds each. */
const QUICK = [
  "{base,prune}/*",
  "*/*by-hand",
  "analyses/{demo-results,spelling,structure-words}",
  "cli/help",
  "query/{harmless,pure}",
  "judge/ks-distance",
  "load/{archives,exports,formats,records,table,times}",
  "measure/{edge-test-plan,neighbours,percolation,sorted-order,two-kinds,witnesses}",
  "project/layers",
  "nulls/{configuration,habits,without-repeats}",
  "store/{batch,key-table,open,scan}",
  "predict/{by-degree,distinct-partners,giant-component,percolation,poisson-example,projection}",
];

export default defineConfig(({ mode }) => ({
  plugins: [useBuild],
  test: {
    include: (mode === "quick" ? QUICK : ["**/*"]).map((name) => `test/${name}.test.js`),
    setupFiles: ["test/support/setup.js"],
    reporters: ["default", unfinished],
    server: { deps: { external: [/\/dist\//] } },
    // Suites spend much of their time waiting for servers, so no core is kept free.
    maxWorkers: "100%",
    // Many tests start real processes. The limit only catches a hang.
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
}));
