// The store of a release: films.db in the current folder.
import { execFileSync } from "node:child_process";
import { rmSync } from "node:fs";
import { join } from "node:path";
import Database from "better-sqlite3";
import { until, withService } from "../../test/release/servers.js";
import { jsonOf, outputOf } from "../../test/release/surface.js";

/** Lets a schedule load the input, as it would in service. */
export async function writeStore(release) {
  const timing = ["--cron", "0 3 * * *", "--tz", "Europe/Zagreb", "--timeout", "2h"];
  const reading = "--max-malformed 5 --merge-tags merges.csv --skip-tags no-tag";
  const work = `--from tags.csv --replace --settle 0 --max-age 36h --brief ${reading}`;
  const add = ["schedule", "add", "films.db", "nightly", ...timing, ...work.split(" ")];
  execFileSync(process.execPath, [join(release, "dist/cli/main.js"), ...add]);
  await outputOf(release, "schedule run films.db nightly");
  await withService(release, "films.db", async () => {
    const { status, error } = await until(
      async () => (await jsonOf(release, "runs films.db --json")).runs[0],
      (run) => run.finishedAt,
    );
    if (status !== "succeeded") throw new Error(`The run is ${status}. ${error}`);
  });
  await outputOf(release, "prune films.db --rule user-resource --seed 7");
  await outputOf(release, "sync films.db --embedded --related tag:user --top-k 3");
  // These lie beside a store and are not pinned. Long cached results would only add bulk.
  for (const folder of ["films.db.reports", "films.db.graph"]) rmSync(folder, { recursive: true });
  const db = new Database("films.db");
  db.exec("DELETE FROM results WHERE length(result) > 300; VACUUM");
  db.close();
}

/** What the release itself reads from the store. */
export async function contentsOf(release) {
  await outputOf(release, "export films.db --names --out taggings.jsonl");
  const { schedules } = await jsonOf(release, "schedule list films.db --json");
  return {
    taggings: await jsonOf(release, "taggings.jsonl"),
    setAside: await jsonOf(release, "set-aside films.db --json"),
    pruned: await jsonOf(release, "stats films.db --variant pruned --json"),
    // The next run and the alerts depend on the day on which one asks.
    schedules: schedules.map(({ nextRun, lastRun, alerts, ...schedule }) => schedule),
    ...(await jsonOf(release, "runs films.db --json")),
  };
}
