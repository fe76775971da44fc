// The options that all analyses have.
import { DEFAULT_BUDGET } from "../measure/projection/cost.ts";
import { numeric, SECONDS, SWITCH, TEXT, upTo } from "./checks.ts";
import {
  SEED,
  type SeedOptions,
  STORE,
  type StoreOptions,
  VARIANT,
  type VariantOptions,
  VIEW,
  type ViewOptions,
} from "./common.ts";
import { inGroup, type OptionTable } from "./option.ts";

export const DEFAULT_WORKER_WAIT = 300;

export interface ThreadOptions {
  /** Worker threads. Default: one for each core, up to 8. */
  threads?: number;
}

export const THREADS = {
  threads: {
    check: upTo(256),
    flag: "--threads <n>",
    help: "worker threads (default: one for each core, up to 8)",
    incidental: true,
  },
} satisfies OptionTable<ThreadOptions>;

export interface OnQueueOptions {
  /** Analyse on the queue's workers, and not on threads of this process. */
  queue?: boolean;
  /** Such as "redis://:PASSWORD@localhost:6379". Default: REDIS_URL. */
  redis?: string;
  /** A folder that the workers see too, to spare Redis the snapshots. Default: HYPERFOLK_SHARED_DIR. */
  sharedDir?: string;
  /** Seconds to wait while no worker is listening. Default 300. */
  workerWait?: number;
}

export const ON_QUEUE = inGroup("On a queue:", {
  queue: {
    check: SWITCH,
    flag: "--queue",
    help: "analyse on the workers at REDIS_URL",
    conflicts: ["threads"],
    incidental: true,
  },
  redis: { incidental: true },
  sharedDir: {
    check: TEXT,
    flag: "--shared-dir <dir>",
    help: "pass snapshots through a folder that all machines see",
    incidental: true,
  },
  workerWait: {
    check: SECONDS,
    default: DEFAULT_WORKER_WAIT,
    flag: "--worker-wait <seconds>",
    help: "how long to wait for a worker",
    incidental: true,
  },
} satisfies OptionTable<OnQueueOptions>);

/** For an analysis that covers the raw and the pruned variant together. */
export interface BothVariantsOptions
  extends StoreOptions,
    SeedOptions,
    ViewOptions,
    ThreadOptions,
    OnQueueOptions {}

export const BOTH_VARIANTS = { ...SEED, ...THREADS, ...STORE, ...VIEW, ...ON_QUEUE };

/** For an analysis of one variant. */
export interface AnalysisOptions extends BothVariantsOptions, VariantOptions {}

export const ONE_VARIANT = { ...VARIANT, ...BOTH_VARIANTS };

export interface SamplingOptions {
  /** The estimated steps above which a projection is sampled. Default 4e11. */
  budget?: number;
  /** Measure every vertex, whatever that takes. Default false. */
  exact?: boolean;
}

export const SAMPLING = {
  exact: {
    check: SWITCH,
    flag: "--exact",
    help: "measure every vertex, even of a projection that would be sampled",
  },
  budget: {
    check: numeric((z) => z.number().min(0), "a number of steps, such as 1e12"),
    flag: "--budget <steps>",
    help: `sample a projection that is estimated to take more (default: ${DEFAULT_BUDGET.toExponential()})`,
    conflicts: ["exact"],
  },
} satisfies OptionTable<SamplingOptions>;
