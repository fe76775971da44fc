import { PROJECTIONS } from "../../hypergraph/kinds.ts";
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
    Promise.all(PROJECTIONS.map((spec) => run(basis.ordered, distinctPartnersTask, spec))),
  ]);
  return ladderOf(variant, { habits, agreement }, predicted);
}
