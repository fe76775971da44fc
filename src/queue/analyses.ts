import { attribute as attributeStage } from "../pipeline/stages/attribute.ts";
import { communities as communitiesStage } from "../pipeline/stages/communities.ts";
import { compare as compareStage } from "../pipeline/stages/compare.ts";
import { components as componentsStage } from "../pipeline/stages/components.ts";
import { departures as departuresStage } from "../pipeline/stages/departures.ts";
import { ensemble as ensembleStage } from "../pipeline/stages/ensemble.ts";
import { percolate as percolateStage } from "../pipeline/stages/percolate.ts";
import { predict as predictStage } from "../pipeline/stages/predict.ts";
import { project as projectStage } from "../pipeline/stages/project.ts";
import { report as reportStage } from "../pipeline/stages/report.ts";
import { simulate as simulateStage } from "../pipeline/stages/simulate.ts";
import { timeline as timelineStage } from "../pipeline/stages/timeline.ts";
import { onEitherRunner } from "./either-runner.ts";

/** How each projection's gap between data and formula divides among its causes. */
export const attribute = onEitherRunner(attributeStage);

/** The strongest part of a validated projection, divided into communities. */
export const communities = onEitherRunner(communitiesStage);

/** One report for several folksonomies. Each is pruned by its own rule and seed, and keeps its results. */
export const compare = onEitherRunner(compareStage);

/** Measured components, beside the predicted giant component. */
export const components = onEitherRunner(componentsStage);

/** The vertices whose projected degree is furthest from chance, and the heaviest multiple taggers. */
export const departures = onEitherRunner(departuresStage);

/** Monte Carlo p-values for the distances and the largest components, from exact shuffles. */
export const ensemble = onEitherRunner(ensembleStage);

/** The largest cluster as vertices are removed, measured and predicted. */
export const percolate = onEitherRunner(percolateStage);

/** The paper's theory alone, from a store's degrees or from distributions. */
export const predict = onEitherRunner(predictStage);

/** The exact degree distributions of projections. */
export const project = onEitherRunner(projectStage);

/** Analyses what is stored, raw and pruned, and writes the report with its figures. */
export const report = onEitherRunner(reportStage);

/** Holds the paper's theory against an ensemble of random hypergraphs. */
export const simulate = onEitherRunner(simulateStage);

/** The headline figures of each year or month. */
export const timeline = onEitherRunner(timelineStage);
