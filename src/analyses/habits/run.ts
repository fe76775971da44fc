import type { Draw } from "../../judge/calibration.ts";
import type { Habits } from "../../judge/ladder.ts";
import { ladderOf } from "../../judge/ladder.ts";
import type { Variant } from "../../judge/variant.ts";
import type { RunTask } from "../../tasks/cached.ts";
import type { Stored } from "../../view/stored.ts";
import type { PartPlan } from "../analysis.ts";
import type { Basis } from "../chance/draws.ts";
import { drawsOf } from "../chance/draws.ts";
import { readBasis } from "../chance/read.ts";
import { distinctPartnersTask } from "./tasks.ts";

/** Holds the raw variant against the null models that keep multiple tagging. */
export async function habitsOf(basis: Basis, raw: Promise<Variant>, run: RunTask): Promise<Habits> {
  const [variant, draws, predicted] = await Promise.all([
    raw,
    ladderDraws(basis, run),
    run(basis.ordered, distinctPartnersTask, {}),
  ]);
  return ladderOf(variant, draws, predicted);
}

async function ladderDraws(
  basis: Basis,
  run: RunTask,
): Promise<Record<"habits" | "agreement", Draw[]>> {
  // Only huge data gets a single draw. That needs much memory, so one waits for the other.
  if (basis.draws === 1) {
    const habits = await drawsOf(basis, "habits", "raw", run);
    return { habits, agreement: await drawsOf(basis, "agreement", "raw", run) };
  }
  const [habits, agreement] = await Promise.all([
    drawsOf({ ...basis, withHabits: true }, "habits", "raw", run),
    drawsOf(basis, "agreement", "raw", run),
  ]);
  return { habits, agreement };
}

/** What a report's ladder is drawn from. Draws of huge data hardly differ, so one of each will do. */
export async function readLadderBasis(stored: Stored, plan: PartPlan): Promise<Basis> {
  const basis = await readBasis(stored, plan.sampling);
  return plan.takesDraws(stored.viewed.graph.counts.taggings) ? basis : { ...basis, draws: 1 };
}
