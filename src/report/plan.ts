import type { PartPlan, ReportPart } from "../analyses/analysis.ts";
import { budgetFor, sampleSizeFor } from "../analyses/budget.ts";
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
  /** Whether the report has the ladder of null models. */
  hasLadder: boolean;
  includes(part: ReportPart): boolean;
  /**
   * About how many taggings a part is given, or nothing if it gets all. `isOverBudget` says whether
   * any projection of the data is.
   */
  sampleSize(part: ReportPart, taggings: number, isOverBudget: boolean): number | undefined;
}

export function planOf(given: ReportOptions): Plan {
  const options = resolveOptions(REPORT, given);
  const { full = false, brief, shuffles = 0, exact, budget } = options;
  const { signal, onProgress, onWarning } = options;
  const depth = full ? "full" : brief ? "brief" : "usual";
  return {
    shuffles,
    signal,
    onProgress,
    onWarning,
    reading: options,
    // Shuffles and the optional parts measure every vertex, so the data that they are compared with must too.
    sampling: { budget, exact: exact || full || shuffles > 0 },
    // The seed is in the key as that of the pruning, whether it was given or stored.
    choices: decisiveValues(REPORT, { ...options, seed: undefined }),
    budget: (taggings) => budgetFor(taggings, depth),
    hasLadder: depth !== "brief",
    includes: ({ optional }) => !optional || depth !== "brief",
    sampleSize: ({ field }, ...size) => (full ? undefined : sampleSizeFor(field, ...size)),
  };
}

/** The parts of a report that its findings rest on. */
const EVIDENCE = ["habits", "topics", "structure", "thinned"];

/** For no more of a report than its findings need. */
export function evidencePlan(options: CompareOptions): Plan {
  const whole = planOf({ ...options, shuffles: undefined, full: undefined, brief: undefined });
  return {
    ...whole,
    choices: [...whole.choices, ["parts", EVIDENCE]],
    includes: (part) => EVIDENCE.includes(part.field),
  };
}
