import type { PartPlan, ReportPart } from "../analyses/analysis.ts";
import { MOST_TAGGINGS_DRAWN, MOST_TAGGINGS_IN_DETAIL } from "../analyses/analysis.ts";
import type { BothVariantsOptions } from "../options/analysis.ts";
import { decisiveValues } from "../options/option.ts";
import { resolveOptions } from "../options/resolve.ts";
import type { CompareOptions, ReportOptions } from "./options.ts";
import { REPORT } from "./options.ts";

/** A report's options, checked and resolved once. Nothing after this looks at the options again. */
export interface Plan extends PartPlan {
  /** How the store is read, and where the tasks run. */
  reading: BothVariantsOptions;
  /** The options that can change the report, for the key under which it is kept. */
  choices: [name: string, value: unknown][];
  /** Whether the `habits` draws are wanted raw, as well as pruned. */
  withHabits: boolean;
  includes(part: ReportPart): boolean;
  /**
   * About how many taggings a part is given, or nothing if it gets all. `isOverBudget` says whether
   * any projection of the data is.
   */
  sampleSize(part: ReportPart, taggings: number, isOverBudget: boolean): number | undefined;
}

/** For the parts that go into detail. It is this share of the taggings, within these bounds. */
const SMALL_SAMPLE = { share: 1 / 20, fewest: 200_000, most: 1_000_000 };
const LARGE_SAMPLE = 5_000_000;

function sampleSize(
  { optional }: ReportPart,
  taggings: number,
  isOverBudget: boolean,
): number | undefined {
  if (!optional || taggings <= MOST_TAGGINGS_IN_DETAIL) return undefined;
  const { share, fewest, most } = SMALL_SAMPLE;
  const small = Math.min(most, Math.max(fewest, Math.round(share * taggings)));
  if (optional.mostTaggings <= MOST_TAGGINGS_IN_DETAIL) return small;
  if (taggings > optional.mostTaggings) return LARGE_SAMPLE;
  return optional.isExact && isOverBudget ? small : undefined;
}

export function planOf(given: ReportOptions): Plan {
  const options = resolveOptions(REPORT, given);
  const {
    full = false,
    brief,
    shuffles = 0,
    exact,
    budget,
    signal,
    onProgress,
    onWarning,
  } = options;
  return {
    full,
    shuffles,
    signal,
    onProgress,
    onWarning,
    reading: options,
    // Shuffles and the optional parts measure every vertex, so the data that they are compared with must too.
    sampling: { budget, exact: exact || full || shuffles > 0 },
    // The seed is in the key as that of the pruning, whether it was given or stored.
    choices: decisiveValues(REPORT, { ...options, seed: undefined }),
    takesDraws: (taggings) =>
      full || taggings <= (brief ? MOST_TAGGINGS_IN_DETAIL : MOST_TAGGINGS_DRAWN),
    withHabits: full || !brief,
    includes: ({ optional }) => !optional || full || !brief,
    sampleSize: full ? () => undefined : sampleSize,
  };
}

/** The parts of a report that its findings rest on. */
const EVIDENCE = ["habits", "structure", "thinned"];

/** For no more of a report than its findings need. */
export function evidencePlan(options: CompareOptions): Plan {
  const whole = planOf({ ...options, shuffles: undefined, full: undefined, brief: undefined });
  return {
    ...whole,
    choices: [...whole.choices, ["parts", EVIDENCE]],
    includes: (part) => EVIDENCE.includes(part.field),
  };
}
