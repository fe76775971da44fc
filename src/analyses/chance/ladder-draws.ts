import type { LadderDraws } from "../../judge/ladder.ts";
import type { NullName } from "../../nulls/all.ts";
import type { RunTask } from "../../tasks/cached.ts";
import { type Basis, projectionsInDraws } from "./draws.ts";

/** The raw draws of some null models. */
export async function ladderDraws(
  basis: Basis,
  names: NullName[],
  run: RunTask,
): Promise<LadderDraws> {
  // Only huge data gets a single draw. That needs much memory, so each model waits for the one before.
  // Such data has no pruned draws to share.
  const isHuge = basis.draws === 1;
  const started = [];
  for (const name of names) {
    const drawing = projectionsInDraws({ ...basis, servesLadder: !isHuge }, name, "raw", run);
    if (isHuge) await drawing;
    started.push(drawing.then((draws) => [name, draws]));
  }
  return Object.fromEntries(await Promise.all(started));
}
