import { InputError } from "../../errors.ts";
import {
  KINDS,
  type Kind,
  otherKinds,
  PROJECTIONS,
  type ProjectionSpec,
} from "../../hypergraph/kinds.ts";
import type { ObservedProjection } from "../../measure/projection.ts";
import { listed } from "../../text/wording.ts";
import { analyseVariant } from "../folksonomy.ts";
import { checkOptions, type ThreadOptions, type VariantOptions } from "../options.ts";

/** Each of `onto` and `via` narrows the nine projections; with neither, all nine are meant. */
export interface ProjectOptions extends VariantOptions, ThreadOptions {
  onto?: Kind;
  via?: Kind[];
}

export interface MeasuredProjections {
  projections: (ProjectionSpec & { observed: ObservedProjection })[];
}

export function chosenProjections({ onto, via }: ProjectOptions): ProjectionSpec[] {
  checkOptions({ onto, via });
  if (onto !== undefined && via?.includes(onto)) {
    throw new InputError(
      `A projection onto ${onto} cannot go via ${onto}. Go via ${listed([...otherKinds(onto), "both"], "or")}.`,
    );
  }
  const wanted = via && String(KINDS.filter((kind) => via.includes(kind)));
  return PROJECTIONS.filter(
    (spec) =>
      spec.onto === (onto ?? spec.onto) && String(spec.via) === (wanted ?? String(spec.via)),
  ).map((spec) => structuredClone(spec));
}

/** The exact degree distributions of projections onto one kind. */
export async function project(
  store: string,
  options: ProjectOptions = {},
): Promise<MeasuredProjections> {
  const specs = chosenProjections(options);
  const projections = await analyseVariant(store, options, (snapshot, run) =>
    Promise.all(
      specs.map(async (spec) => ({
        ...spec,
        observed: await run(snapshot, { type: "measureProjection", ...spec }),
      })),
    ),
  );
  return { projections };
}
