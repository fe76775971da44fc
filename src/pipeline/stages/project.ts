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
import { type EdgeOptions, edgeWriterFor, exportEdges } from "./export-edges.ts";

/** Each of `onto` and `via` narrows the nine projections; with neither, all nine are meant. */
export interface ProjectOptions extends VariantOptions, ThreadOptions {
  onto?: Kind;
  via?: Kind[];
}

export interface MeasureOptions extends ProjectOptions, EdgeOptions {
  /** Also write the edges of the one projection chosen to this .csv or .graphml file. */
  edges?: string;
}

export interface MeasuredProjections {
  /** With `edges`: the file, and the number of edges in it. */
  written?: { file: string; edges: number };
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
  options: MeasureOptions = {},
): Promise<MeasuredProjections> {
  const specs = chosenProjections(options);
  checkEdgeOptions(options, specs.length);
  const projections = await analyseVariant(store, options, (snapshot, run) =>
    Promise.all(
      specs.map(async (spec) => ({
        ...spec,
        observed: await run(snapshot, { type: "measureProjection", ...spec }),
      })),
    ),
  );
  if (options.edges === undefined) return { projections };
  const edges = await exportEdges(
    store,
    options.edges,
    specs[0],
    projections[0].observed.edges,
    options,
  );
  return { projections, written: { file: options.edges, edges } };
}

function checkEdgeOptions(options: MeasureOptions, projections: number): void {
  const { edges, weight, minShared, minWeight, topK, maxEdges } = options;
  if (edges !== undefined) {
    edgeWriterFor(edges);
    if (projections === 1) return;
    throw new InputError("--edges writes one projection. Choose it with both --onto and --via.");
  }
  if ((weight ?? minShared ?? minWeight ?? topK ?? maxEdges) === undefined) return;
  throw new InputError("Weights and filters apply only to a file of edges. Add --edges FILE.");
}
