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

export default defineConfig({
  plugins: [useBuild],
  test: {
    include: ["test/**/*.test.js"],
    setupFiles: ["test/support/setup.js"],
    reporters: ["default", unfinished],
    server: { deps: { external: [/\/dist\//] } },
    // Suites spend much of their time waiting for servers, so no core is kept free.
    maxWorkers: "100%",
    // Many tests start real processes. The limit only catches a hang.
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
});
