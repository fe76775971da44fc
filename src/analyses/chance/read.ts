import type { Variant } from "../../inference/variant.ts";
import type { SamplingOptions } from "../../options/analysis.ts";
import type { Stored } from "../../pipeline/stored.ts";
import type { VariantName } from "../../prune/rules.ts";
import { VARIANTS } from "../../prune/rules.ts";
import type { RunTask } from "../../tasks/cached.ts";
import type { Snapshot } from "../../tasks/task.ts";
import { snapshotOf } from "../../tasks/task.ts";
import type { Samples } from "../project/observed.ts";
import { samplesOf } from "../project/observed.ts";
import { variantOf } from "./variant.ts";

/** A variant as its analysis needs it. */
export interface ReadVariant {
  snapshot: Snapshot;
  samples: Samples;
}

export async function readVariants(
  stored: Stored,
  sampling: SamplingOptions,
): Promise<Record<VariantName, ReadVariant>> {
  const read = async (name: VariantName): Promise<ReadVariant> => ({
    snapshot: snapshotOf((await stored.variant(name)).graph),
    samples: await samplesOf(stored, name, sampling),
  });
  return { raw: await read("raw"), pruned: await read("pruned") };
}

export function variantsOf(
  read: Record<VariantName, ReadVariant>,
  seed: number,
  run: RunTask,
): Record<VariantName, Promise<Variant>> {
  const [raw, pruned] = VARIANTS.map((name) =>
    variantOf(read[name].snapshot, seed, run, read[name].samples),
  );
  return { raw, pruned };
}
