// The verdicts on loops, correlations, agreement and distances.

import type { Estimate } from "../../measure/estimate.ts";
import { STRUCTURE_MEASURES, type StructureMeasure } from "../../measure/structure/structure.ts";
import type { Baseline } from "../../nulls/all.ts";
import { studentQuantile } from "../statistics/student.ts";
import { centralRange, mean, spreadOfNext } from "../statistics/summary.ts";
import type { AgainstNull, DrawnStructure, Structure } from "../structure.ts";
import { THRESHOLDS } from "./thresholds.ts";

type Name = StructureMeasure["name"];

const RULES = THRESHOLDS.structure;

/** Values closer than this are equal but for rounding. */
const TOLERANCE = 1e-9;

/** `data` and each draw's values are in the order of `STRUCTURE_MEASURES`. */
export function judgeStructure(
  data: Estimate[],
  draws: Record<Baseline, DrawnStructure[]>,
): Structure {
  const measures = STRUCTURE_MEASURES.map(({ name, kinds }, index) => {
    const { value: observed, margin, grain = 0 } = data[index];
    const against = (model: Baseline): AgainstNull | null => {
      const drawn = draws[model].flatMap(({ values }) => values[index] ?? []);
      if (observed === null || drawn.length === 0) return null;
      const [low, high] = centralRange(drawn);
      const figures = { mean: mean(drawn), low, high, p: twoSidedP(observed, drawn) };
      return mean(draws[model].map(({ moved }) => moved)) < THRESHOLDS.moved
        ? { ...figures, verdict: "undecided", cause: "littleMoved" }
        : { ...figures, ...verdictOn(name, observed, grain, drawn) };
    };
    const nulls = { degrees: against("degrees"), habits: against("habits") };
    return { name, kinds: [...kinds], observed, ...(margin !== undefined && { margin }), nulls };
  });
  return { draws: draws.degrees.length, measures };
}

/**
 * The share of the data and the draws together that lie at least as far from their common mean as
 * the data does. That treats all of them alike, which makes it exact.
 */
function twoSidedP(observed: number, drawn: number[]): number {
  const all = [observed, ...drawn];
  const centre = mean(all);
  const distance = Math.abs(observed - centre) - TOLERANCE;
  return all.filter((value) => Math.abs(value - centre) >= distance).length / all.length;
}

/** A p-value from ranks cannot get small enough for 16 tests, so this goes by the draws' spread. */
function verdictOn(
  name: Name,
  observed: number,
  grain: number,
  drawn: number[],
): Pick<AgainstNull, "verdict" | "cause"> {
  const count = drawn.length;
  if (count < RULES.fewestDraws) return { verdict: "undecided", cause: "fewDraws" };
  const centre = mean(drawn);
  // The draws may all lack a rare loop that the data has by luck, so their spread has a floor.
  const spread = Math.max(spreadOfNext(drawn), grain / 2);
  const matters = RULES.matters[name] * Math.max(1, centre);
  const difference = Math.abs(observed - centre);
  const level = Math.max(matters, studentQuantile(RULES.tail, count - 1) * spread);
  if (difference > level) return { verdict: "departs" };
  const levelWithManyDraws = Math.max(matters, RULES.deviations * spread);
  if (difference > levelWithManyDraws) return { verdict: "undecided", cause: "fewDraws" };
  if (level <= RULES.blurred * matters) return { verdict: "chance" };
  const wouldDrawsHelp = levelWithManyDraws <= RULES.blurred * matters;
  return { verdict: "undecided", cause: wouldDrawsHelp ? "fewDraws" : "noise" };
}
