import { availableParallelism } from "node:os";
import { dirname, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";
import { BaseSequencer } from "vitest/node";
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

/** For `npm run test:slow`, and left out of `npm test`: calibration, random kills, packaging and generated queries. */
const SLOW = [
  "judge/calibration",
  "query/generated",
  "serve/queue/random-kills",
  "query/patterns",
  "project/package",
];

/**
 * The suites that start first, in this order, so that no long one runs alone at the end. Those that take
 * turns on the shared Neo4j are far apart, so that they seldom wait for each other.
 */
const FIRST = [
  ...SLOW,
  "query/sync",
  "query/others",
  "analyses/real-data",
  "serve/queue/outages",
  "serve/schedule/recovery",
  "serve/schedule/watchdog",
  "api/examples",
  "query/query",
  "query/import",
  "serve/queue/workers",
  "tasks/tasks",
  "report/findings",
  "api/abort",
  "cli/analyses",
  "serve/explore/browser",
  "project/services",
  "serve/http/web",
  "serve/schedule/loading",
  "report/browser",
  "analyses/witnesses",
  "api/guard",
  "cli/commands",
  "query/engines",
  "release/release",
  "analyses/synonyms",
  "serve/http/health",
  "query/abort",
  "query/command",
  "query/embedded",
  "query/examples",
];

const fileOf = (suite) => `test/${suite}.test.js`;

class LongestFirst extends BaseSequencer {
  async sort(files) {
    const rank = ({ moduleId }) => {
      const index = FIRST.findIndex((suite) => moduleId.endsWith(fileOf(suite)));
      return index === -1 ? FIRST.length : index;
    };
    return (await super.sort(files)).toSorted((a, b) => rank(a) - rank(b));
  }
}

export default defineConfig(({ mode }) => ({
  plugins: [useBuild],
  test: {
    include: ({ quick: QUICK, slow: SLOW }[mode] ?? ["**/*"]).map(fileOf),
    exclude: mode === "slow" ? [] : SLOW.map(fileOf),
    globalSetup: ["test/support/neo4j-lender.js"],
    setupFiles: ["test/support/setup.js"],
    reporters: ["default", unfinished],
    sequence: { sequencer: LongestFirst },
    server: { deps: { external: [/\/dist\//] } },
    // A worker runs one suite after another, so it loads and compiles the build only once.
    isolate: false,
    // Suites spend much of their time waiting for servers, and the extra worker uses that time.
    maxWorkers: availableParallelism() + 1,
    // Many tests start real processes. The limit only catches a hang.
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
}));
