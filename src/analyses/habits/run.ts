import type { DrawnProjections } from "../../judge/calibration.ts";
import { DRAWN_RUNGS, type DrawnRung, type Habits, ladderOf } from "../../judge/ladder.ts";
import type { Variant } from "../../judge/variant.ts";
import type { RunTask } from "../../tasks/cached.ts";
import { type Basis, projectionsInDraws } from "../chance/draws.ts";
import { distinctPartnersTask } from "./tasks.ts";

/** Holds the raw variant against each null model of the ladder. */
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
): Promise<Record<DrawnRung, DrawnProjections[]>> {
  // Only huge data gets a single draw. That needs much memory, so each model waits for the one before.
  // Such data has no pruned draws to share.
  const isHuge = basis.draws === 1;
  const started = [];
  for (const { name } of DRAWN_RUNGS) {
    const drawing = projectionsInDraws({ ...basis, servesLadder: !isHuge }, name, "raw", run);
    if (isHuge) await drawing;
    started.push(drawing.then((draws) => [name, draws]));
  }
  return Object.fromEntries(await Promise.all(started));
}
