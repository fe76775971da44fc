import { attribute as attributeRun } from "../analyses/attribute/run.ts";
import { communities as communitiesRun } from "../analyses/communities/run.ts";
import { components as componentsRun } from "../analyses/components/run.ts";
import { departures as departuresRun } from "../analyses/departures/run.ts";
import { ensemble as ensembleRun } from "../analyses/ensemble/run.ts";
import { percolate as percolateRun } from "../analyses/percolate/run.ts";
import { predict as predictRun } from "../analyses/predict/run.ts";
import { project as projectRun } from "../analyses/project/run.ts";
import { simulate as simulateRun } from "../analyses/simulate/run.ts";
import { structure as structureRun } from "../analyses/structure/run.ts";
import { synonyms as synonymsRun } from "../analyses/synonyms/run.ts";
import { timeline as timelineRun } from "../analyses/timeline/run.ts";
import { onEitherRunner } from "../queue/either-runner.ts";
import { compare as compareRun } from "../report/comparison/compare.ts";
import { report as reportRun } from "../report/make.ts";

/** How each projection's gap between data and formula divides among its causes. */
export const attribute = onEitherRunner(attributeRun);

/** The strongest part of a validated projection, divided into communities. */
export const communities = onEitherRunner(communitiesRun);

/** One report for several folksonomies. Each is pruned by its own rule and seed, and keeps its results. */
export const compare = onEitherRunner(compareRun);

/** Measured components, beside the predicted giant component. */
export const components = onEitherRunner(componentsRun);

/** The vertices whose projected degree is furthest from chance, and the heaviest multiple taggers. */
export const departures = onEitherRunner(departuresRun);

/** Monte Carlo p-values for the distances and the largest components, from exact shuffles. */
export const ensemble = onEitherRunner(ensembleRun);

/** The largest cluster as vertices are removed, measured and predicted. */
export const percolate = onEitherRunner(percolateRun);

/** The paper's theory alone, from a store's degrees or from distributions. */
export const predict = onEitherRunner(predictRun);

/** The exact degree distributions of projections. */
export const project = onEitherRunner(projectRun);

/** Analyses what is stored, raw and pruned, and writes the report with its figures. */
export const report = onEitherRunner(reportRun);

/** Holds the paper's theory against an ensemble of random hypergraphs. */
export const simulate = onEitherRunner(simulateRun);

/**
 * Loops, correlations of degrees, agreement and distance, each beside two null models.
 *
 * @example
 * const { measures } = await structure("tags.db", { shuffles: 19 });
 * const beyondHabits = measures.filter(({ nulls }) => nulls.habits?.verdict === "departs");
 */
export const structure = onEitherRunner(structureRun);

/**
 * Pairs of tags that may mean the same, by their spelling or their use. They are candidates to review.
 *
 * @example
 * const { pairs } = await synonyms("tags.db", { top: 20, csv: "merges.csv" });
 * for (const { from, to, reason } of pairs) console.log(from.name, to.name, reason);
 */
export const synonyms = onEitherRunner(synonymsRun);

/** The headline figures of each year or month. */
export const timeline = onEitherRunner(timelineRun);
