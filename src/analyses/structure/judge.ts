import { middle } from "../../judge/monte-carlo.ts";
import { THRESHOLDS } from "../../judge/verdict.ts";
import type { Estimate } from "../../measure/estimate.ts";
import { STRUCTURE_MEASURES, type StructureMeasure } from "../../measure/structure/structure.ts";
import type { MeasuredDraw } from "./draws.ts";
import type { AgainstNull, NullModel, Structure } from "./result.ts";

type Name = StructureMeasure["name"];

/** The least difference that matters. Where the draws' mean is above 1, it is multiplied by that. */
const MATTERS: Record<Name, number> = {
  closure: 0.2,
  degreeCorrelation: 0.1,
  agreement: 0.02,
  distance: 0.03,
};

/**
 * The standard deviations that a departure needs, given very many draws. For 16 tests at 1% in all,
 * a normal distribution would need 3.4. This is more because chance skews closure to the right.
 */
const DEVIATIONS = 4.5;

/** Where a difference of this many times `MATTERS` could be missed, one cannot tell. */
const BLURRED = 3;

/** Values closer than this are equal but for rounding. */
const TOLERANCE = 1e-9;

/** `data` and each draw's values are in the order of `STRUCTURE_MEASURES`. docs/structure.md has the rules. */
export function judgeStructure(
  data: Estimate[],
  draws: Record<NullModel, MeasuredDraw[]>,
): Structure {
  const measures = STRUCTURE_MEASURES.map(({ name, kinds }, index) => {
    const { value: observed, margin, grain = 0 } = data[index];
    const against = (model: NullModel): AgainstNull | null => {
      const drawn = draws[model].flatMap(({ values }) => values[index] ?? []);
      if (observed === null || drawn.length === 0) return null;
      const [low, high] = middle(drawn);
      const figures = { mean: meanOf(drawn), low, high, p: twoSidedP(observed, drawn) };
      return meanOf(draws[model].map(({ moved }) => moved)) < THRESHOLDS.moved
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
  const centre = meanOf(all);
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
  if (count < 3) return { verdict: "undecided", cause: "fewDraws" };
  const mean = meanOf(drawn);
  const variance = (meanOf(drawn.map((value) => (value - mean) ** 2)) * count) / (count - 1);
  // The draws may all lack a rare loop that the data has by luck, so their spread has a floor.
  const spread = Math.sqrt(Math.max(variance * (1 + 1 / count), grain ** 2 / 4));
  const matters = MATTERS[name] * Math.max(1, mean);
  const difference = Math.abs(observed - mean);
  const level = Math.max(matters, deviationsNeeded(count) * spread);
  if (difference > level) return { verdict: "departs" };
  const levelWithManyDraws = Math.max(matters, DEVIATIONS * spread);
  if (difference > levelWithManyDraws) return { verdict: "undecided", cause: "fewDraws" };
  if (level <= BLURRED * matters) return { verdict: "chance" };
  const wouldDrawsHelp = levelWithManyDraws <= BLURRED * matters;
  return { verdict: "undecided", cause: wouldDrawsHelp ? "fewDraws" : "noise" };
}

/** Few draws leave the spread itself uncertain. This is close to Student's t for `DEVIATIONS`. */
function deviationsNeeded(draws: number): number {
  const freedom = draws - 1;
  return Math.sqrt(freedom * Math.expm1(DEVIATIONS ** 2 / (freedom - 0.5)));
}

function meanOf(values: number[]): number {
  return values.reduce((sum, value) => sum + value) / values.length;
}
