import type { Draw } from "../../inference/calibration.ts";
import type { Habits } from "../../inference/ladder.ts";
import { ladderOf } from "../../inference/ladder.ts";
import type { Variant } from "../../inference/variant.ts";
import type { RunTask } from "../../tasks/cached.ts";
import type { Basis } from "../chance/draws.ts";
import { drawsOf } from "../chance/draws.ts";
import { distinctPartnersTask } from "./tasks.ts";

/** Holds the raw variant against the null models that keep multiple tagging. */
export async function habitsOf(basis: Basis, raw: Promise<Variant>, run: RunTask): Promise<Habits> {
  const [variant, habits, agreement, predicted] = await Promise.all([
    raw,
    drawsOf({ ...basis, withHabits: true }, "habits", "raw", run),
    drawsOf(basis, "agreement", "raw", run),
    run(basis.ordered, distinctPartnersTask, {}),
  ]);
  return ladderOf(variant, { habits, agreement }, predicted);
}

/**
 * The same from one draw of each null model, for data so large that draws hardly differ. Each needs
 * much memory, so one waits for the other.
 */
export async function habitsFromOneDraw(
  basis: Basis,
  raw: Promise<Variant>,
  run: RunTask,
): Promise<Habits> {
  const once = { ...basis, draws: 1, withHabits: false };
  const inTurn = async (): Promise<Record<"habits" | "agreement", Draw[]>> => ({
    habits: await drawsOf(once, "habits", "raw", run),
    agreement: await drawsOf(once, "agreement", "raw", run),
  });
  const [variant, draws, predicted] = await Promise.all([
    raw,
    inTurn(),
    run(basis.ordered, distinctPartnersTask, {}),
  ]);
  return ladderOf(variant, draws, predicted);
}
