// Runs the product's own analyses on made-up triples, without drawing any page.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { ingest } from "../../dist/index.js";
import { contentOf } from "../../dist/report/content.js";
import { evidencePlan } from "../../dist/report/plan.js";
import { threadRunner } from "../../dist/tasks/thread-runner.js";

/** Gives `use` a runner whose threads serve all its trials, and a maker of paths that are removed after. */
export async function withHarness(use) {
  const folder = mkdtempSync(join(tmpdir(), "hyperfolk-calibration-"));
  const runner = threadRunner();
  let files = 0;
  const path = (ending) => join(folder, `${files++}.${ending}`);
  /** `input` is a file, or a list of [user, resource, tag]. */
  const storeOf = async (input) => {
    const store = path("db");
    const rows =
      Array.isArray(input) && input.map(([user, resource, tag]) => ({ user, resource, tag }));
    await ingest(store, rows || input);
    return store;
  };
  /** A report with the parts that its findings rest on. */
  const reportOn = async (input) =>
    (await contentOf(await storeOf(input), evidencePlan({}), { runner })).content;
  try {
    return await use({ runner, path, storeOf, reportOn });
  } finally {
    await runner.close();
    rmSync(folder, { recursive: true, force: true });
  }
}

export const range = (length) => Array.from({ length }, (_, index) => index);

export const answerOf = ({ findings }, topic) =>
  findings.find((each) => each.topic === topic).answer;
