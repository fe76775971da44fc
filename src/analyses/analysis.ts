// What the folder of an analysis offers. Each part is loaded only when it is needed: help loads no
// computation, and a worker loads no chart library.

import type { Listeners } from "../base/progress.ts";
import type { DrawnSection } from "../display/html/parts.ts";
import type { NamedVertex } from "../hypergraph/degrees.ts";
import type { Ensemble } from "../judge/ensemble.ts";
import type { Habits, TopicsLadder } from "../judge/ladder.ts";
import type { Between } from "../judge/rules/between.ts";
import type { Sampling } from "../judge/sampling.ts";
import type { Variant } from "../judge/variant.ts";
import type { SamplingOptions } from "../options/analysis.ts";
import type { OptionTable } from "../options/option.ts";
import type { MultipleTagger } from "../prune/multiple-taggers.ts";
import type { VariantName } from "../prune/rules.ts";
import type { RunTask } from "../tasks/cached.ts";
import type { Setup, TaskDefinition } from "../tasks/task.ts";
import type { Stored } from "../view/stored.ts";
import type { Budget } from "./budget.ts";

type Lazy<T> = () => Promise<T>;

/** The `analysis` that a folder's index.ts exports. */
export interface Analysis {
  /** A module that exports task definitions, and nothing else. */
  tasks?: Lazy<Record<string, TaskDefinition>>;
  command?: AnalysisCommand;
  /** What it adds to report.json. */
  inReport?: Lazy<{ part: ReportPart }>;
  /** What it adds to report.html. */
  section?: Lazy<SectionModule>;
}

export interface AnalysisCommand {
  /** For its own help. Default: its summary in the list. */
  description?: string;
  examples: string[];
  /** With "degrees", it takes either a store or the flags for distributions. Default "store". */
  subject?: "store" | "degrees";
  options: OptionTable;
  /** Throws for flags that the command refuses, although the library takes such options. */
  checkFlags?(flags: Record<string, unknown>): void;
  load: Lazy<Runnable>;
}

/** The two functions fit each other, which `runnable` makes sure of. */
interface Runnable {
  run(subject: unknown, options: object, setup: Setup): Promise<unknown>;
  /** The result in words and tables, for the terminal. */
  describe(result: unknown): string;
}

export function runnable<Subject, Options, Result>(
  run: (subject: Subject, options: Options, setup: Setup) => Promise<Result>,
  describe: (result: Result) => string,
): Runnable {
  return { run, describe } as Runnable;
}

/** The choices of a report that its parts go by. */
export interface PartPlan extends Listeners {
  /** The number of shuffles that was asked for, or 0. */
  shuffles: number;
  sampling: SamplingOptions;
  /** What a report of this depth spends on so many taggings. */
  budget(taggings: number): Budget;
}

/** One field of report.json. budget.ts says whether it is made from all the taggings, or from a sample. */
export interface ReportPart<Value = unknown> {
  field: string;
  /** A brief report leaves the part out, and names it by its title. */
  optional?: { title: string };
  /** Further fields that it fills, with their values in a report that leaves it out. */
  companions?: Record<string, unknown>;
  /** A file that it writes beside the report, and the file's name in the `files` of the result. */
  file?: { name: string; key: string };
  /** What it tells someone about their own taggings, in a report on one user. */
  forOneUser?(value: Value | null, mostUsedTags: NamedVertex[]): PersonalFinding;
  /**
   * Reads what it needs while the store is open, and gives the function that then does the work.
   * `stored` is either `whole` or a sample of it.
   */
  prepare(
    stored: Stored,
    plan: PartPlan,
    whole: Stored,
  ): Promise<(context: PartContext) => Promise<Outcome<Value>>>;
}

/** In the order in which a report on one user gives them. */
export const PERSONAL_TOPICS = ["topics", "duplicates", "growth"] as const;

export interface PersonalFinding {
  topic: (typeof PERSONAL_TOPICS)[number];
  question: string;
  /** A few words. */
  answer: string;
  /** The reason for the answer, in plain words. */
  gist: string;
}

export interface PartContext {
  run: RunTask;
  /**
   * Those of the taggings that the part was given. They are computed at the same time, so a part should
   * await them as late as it can.
   */
  variants: Record<VariantName, Promise<Variant>>;
}

/** "omitted" if the part turns out to be too costly. `value` is null if there is nothing to say. */
export type Outcome<Value> =
  | "omitted"
  | {
      value: Value | null;
      companions?: Record<string, unknown>;
      write?(file: string): Promise<void>;
    };

/** The fields of report.json that any section may read, besides those of its own analysis. */
export interface ReportCore {
  /** Depends on the taggings, the rule and the seed, and on nothing else. */
  variants: Record<VariantName, Variant>;
  /** Null unless shuffles were asked for. */
  ensembles: Record<VariantName, Ensemble> | null;
  /** The raw variant beside the null models that keep multiple tagging. */
  habits: Habits | null;
  /** The same beside the null model that also keeps topics. Null where there are none. */
  topics: TopicsLadder | null;
  between: Between;
  multipleTaggers: MultipleTagger[];
  sampling: Sampling;
}

export interface SectionModule {
  /** The page has its chapters in this order. Within a chapter, it follows the list of analyses. */
  CHAPTER: "explanation" | "pruning" | "evidence";
  /** Whether the section says something about one user's taggings. The page on one user shows no others. */
  FOR_ONE_USER?: true;
  /** Matches the names of all the figures that it can draw, so that outdated ones are removed. */
  FIGURES?: RegExp;
  /** Null where the report has nothing for it. */
  section(report: ReportCore): DrawnSection | null;
}
