// How far chance alone takes a projection from where it is expected, and so whether it departs.
import type { Histogram } from "../../hypergraph/degrees.ts";
import { maxDegree, powerSum } from "../../hypergraph/degrees.ts";
import type { ByKind, ProjectionSpec } from "../../hypergraph/kinds.ts";
import type { VariantName } from "../../prune/rules.ts";
import { studentQuantile } from "../statistics/student.ts";
import { mean, spreadOfNext } from "../statistics/summary.ts";
import { THRESHOLDS } from "./thresholds.ts";
import type { Doubt, Verdict } from "./verdict.ts";
import { verdictOf } from "./verdict.ts";

export interface Judgement {
  /** The verdict is "departs" when the distance is above this. */
  chanceLevel: number;
  verdict: Verdict;
  /** Why the verdict is "undecided", if it is. */
  cause?: Doubt;
}

/** Whether so many draws show how much chance varies. */
export function setsLevel(draws: number): boolean {
  return draws >= THRESHOLDS.drawsForSpread;
}

/** How far from the mean of some draws one more would rarely lie. Nothing if they are too few to say. */
export function reachOfDraws(values: number[]): number | undefined {
  if (!setsLevel(values.length)) return undefined;
  return studentQuantile(THRESHOLDS.tail, values.length - 1) * spreadOfNext(values);
}

/**
 * The two sources of noise in a KS distance. One is the number of vertices. The other is the largest
 * connector, or hub: its members have nearly equal degrees, and so move as a block.
 */
function noiseOf(degrees: ByKind<Histogram>, { onto, via }: ProjectionSpec) {
  const vertices = powerSum(degrees[onto], 0);
  const hubShare =
    Math.max(...via.map((kind) => maxDegree(degrees[kind]))) / powerSum(degrees[onto], 1);
  const { noise, coarse } = THRESHOLDS;
  return {
    ofVertices: noise.vertices / Math.sqrt(vertices),
    ofHub: noise.hub * hubShare,
    isCoarse: vertices < coarse.vertices || hubShare > coarse.hub,
  };
}

/** The distance that a random folksonomy with these degrees rarely exceeds, without any draws. */
export function ruleOfThumb(degrees: ByKind<Histogram>, spec: ProjectionSpec): number {
  const { ofVertices, ofHub } = noiseOf(degrees, spec);
  return Math.min(1, Math.max(THRESHOLDS.departure, Math.hypot(ofVertices, ofHub)));
}

function levelOf(ofDraws: number[], degrees: ByKind<Histogram>, spec: ProjectionSpec): number {
  if (ofDraws.length === 0) return ruleOfThumb(degrees, spec);
  const { ofVertices, ofHub, isCoarse } = noiseOf(degrees, spec);
  // Distances are skewed to the right. Their square roots are much closer to normal.
  const roots = ofDraws.map(Math.sqrt);
  const reach = reachOfDraws(roots);
  // A few draws show where chance lies, but not how much it varies.
  const bound =
    reach === undefined
      ? mean(ofDraws) + Math.hypot(ofVertices, ofHub)
      : (mean(roots) + reach) ** 2;
  const least = isCoarse ? ruleOfThumb(degrees, spec) : THRESHOLDS.departure;
  return Math.max(least, bound, ...ofDraws);
}

/**
 * Holds the data's distance from some curve against the distances of draws from the same curve.
 * `margin` is added to the level, for data that was sampled.
 */
export function judge(
  distance: number,
  ofDraws: number[],
  degrees: ByKind<Histogram>,
  spec: ProjectionSpec,
  variant: VariantName,
  margin = 0,
): Judgement {
  const chanceLevel = Math.min(1, levelOf(ofDraws, degrees, spec) + margin);
  const verdict = verdictOf(distance, chanceLevel);
  // The rule of thumb knows nothing of the structure that pruning makes.
  if (verdict === "departs" && variant === "pruned" && ofDraws.length === 0) {
    return { chanceLevel: 1, verdict: "undecided", cause: "noDraws" };
  }
  if (verdict !== "undecided") return { chanceLevel, verdict };
  return { chanceLevel, verdict, cause: causeOf(degrees, spec, variant) };
}

function causeOf(degrees: ByKind<Histogram>, spec: ProjectionSpec, variant: VariantName): Doubt {
  const involvesUsers = spec.onto === "user" || spec.via.includes("user");
  if (involvesUsers && powerSum(degrees.user, 0) === 1) return "oneUser";
  const { ofVertices, ofHub } = noiseOf(degrees, spec);
  const isQuiet = Math.hypot(ofVertices, ofHub) < THRESHOLDS.undecided / 2;
  if (variant === "pruned" && isQuiet) return "pruning";
  const isTiny = powerSum(degrees[spec.onto], 0) < THRESHOLDS.coarse.vertices;
  return ofHub > ofVertices && !isTiny ? "hub" : "fewVertices";
}
