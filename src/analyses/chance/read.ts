import { calibrated } from "../../judge/calibration.ts";
import type { Variant } from "../../judge/variant.ts";
import type { SamplingOptions } from "../../options/analysis.ts";
import type { VariantName } from "../../prune/rules.ts";
import type { RunTask } from "../../tasks/cached.ts";
import type { Snapshot } from "../../tasks/task.ts";
import { snapshotOf } from "../../tasks/task.ts";
import type { Stored } from "../../view/stored.ts";
import type { Samples } from "../project/observed.ts";
import { samplesOf } from "../project/observed.ts";
import type { Basis } from "./draws.ts";
import { basisOf, chanceDraws } from "./draws.ts";
import { variantOf } from "./variant.ts";

/** Both variants, as their analysis needs them. */
export interface ReadVariants
  extends Record<VariantName, { snapshot: Snapshot; samples: Samples }> {
  seed: number;
  /** Absent if no draws are to be taken. */
  basis?: Basis;
}

export async function readVariants(
  stored: Stored,
  sampling: SamplingOptions,
  draws: number,
  servesLadder = false,
): Promise<ReadVariants> {
  const read = async (name: VariantName): Promise<ReadVariants["raw"]> => ({
    snapshot: snapshotOf((await stored.variant(name)).graph),
    samples: await samplesOf(stored, name, sampling),
  });
  return {
    raw: await read("raw"),
    pruned: await read("pruned"),
    seed: stored.pruning.seed,
    basis: draws > 0 ? { ...(await readBasis(stored, draws, sampling)), servesLadder } : undefined,
  };
}

export async function readBasis(
  stored: Stored,
  draws: number,
  sampling?: SamplingOptions,
): Promise<Basis> {
  return basisOf((await stored.inKeyOrder()).graph, stored.pruning, draws, sampling);
}

export function variantsOf(
  read: ReadVariants,
  run: RunTask,
): Record<VariantName, Promise<Variant>> {
  return { raw: judgedVariant(read, "raw", run), pruned: judgedVariant(read, "pruned", run) };
}

export async function judgedVariant(
  read: ReadVariants,
  name: VariantName,
  run: RunTask,
): Promise<Variant> {
  const [variant, draws] = await Promise.all([
    variantOf(read[name].snapshot, read.seed, run, read[name].samples),
    read.basis ? chanceDraws(read.basis, name, run) : [],
  ]);
  return calibrated(variant, name, draws);
}
