import { type Habits, habitsLadder, MODELS } from "../../judge/ladder.ts";
import type { Variant } from "../../judge/variant.ts";
import type { RunTask } from "../../tasks/cached.ts";
import type { Basis } from "../chance/draws.ts";
import { ladderDraws } from "../chance/ladder-draws.ts";
import { repeatedTask } from "../chance/tasks.ts";
import { distinctPartnersTask } from "./tasks.ts";

/** Holds the raw variant against each null model that needs no topics. */
export async function habitsOf(
  basis: Basis,
  variant: Promise<Variant>,
  run: RunTask,
): Promise<Habits> {
  const names = MODELS.habits.slice(1).map(({ name }) => name);
  const [raw, draws, repeated, predicted] = await Promise.all([
    variant,
    ladderDraws(basis, names, run),
    run(basis.ordered, repeatedTask, {}),
    run(basis.ordered, distinctPartnersTask, {}),
  ]);
  return habitsLadder({ raw, repeated }, draws, predicted);
}
