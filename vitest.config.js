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

/** For `npm run test:slow`, and left out of `npm test`. */
const SLOW = [
  // Calibration: verdicts on random, planted and real data.
  "judge/calibration",
  "analyses/real-data",
  "report/findings",
  "analyses/structure",
  "analyses/ensemble",
  "report/odd-data",
  // Generated queries.
  "query/generated",
  "query/patterns",
  // Processes that are killed.
  "serve/queue/random-kills",
  "serve/queue/workers",
  "serve/schedule/recovery",
  "store/load",
  // Packaging: the package, its examples and its scripts, used from outside.
  "api/examples",
  "project/services",
  "project/package",
  "project/new-parts",
  "api/types",
  "query/examples",
];

/**
 * The suites that start first, in this order, so that no long one runs alone at the end. Those that take
 * turns on the shared Neo4j are set apart, so that they seldom wait for each other. "query/query" is the
 * last of them, because the next would need a minute to delete the real data that it leaves.
 */
const FIRST = [
  "judge/calibration",
  "query/generated",
  ...SLOW,
  "query/sync",
  "query/others",
  "serve/schedule/loading",
  "serve/queue/outages",
  "query/engines",
  "query/abort",
  "serve/schedule/watchdog",
  "query/query",
  "release/release",
  "query/import",
  "cli/commands",
  "query/embedded",
  "analyses/witnesses",
  "api/abort",
  "report/samples",
  "serve/http/web",
  "serve/schedule/notify",
  "serve/http/health",
  "serve/explore/browser",
  "report/browser",
  "tasks/tasks",
  "cli/analyses",
  "load/again",
  "query/unreachable",
  "predict/tables",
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
    // The limit only catches a hang. On a busy machine, a test on a cold Neo4j can take three minutes.
    testTimeout: 360_000,
    hookTimeout: 360_000,
  },
}));
