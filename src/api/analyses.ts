import { ATTRIBUTE } from "../analyses/attribute/options.ts";
import { attribute as attributeRun } from "../analyses/attribute/run.ts";
import { COMMUNITIES } from "../analyses/communities/options.ts";
import { communities as communitiesRun } from "../analyses/communities/run.ts";
import { COMPONENTS } from "../analyses/components/options.ts";
import { components as componentsRun } from "../analyses/components/run.ts";
import { DEPARTURES } from "../analyses/departures/options.ts";
import { departures as departuresRun } from "../analyses/departures/run.ts";
import { ENSEMBLE } from "../analyses/ensemble/options.ts";
import { ensemble as ensembleRun } from "../analyses/ensemble/run.ts";
import { PERCOLATE } from "../analyses/percolate/options.ts";
import { percolate as percolateRun } from "../analyses/percolate/run.ts";
import { PREDICT } from "../analyses/predict/options.ts";
import { predict as predictRun } from "../analyses/predict/run.ts";
import { PROJECT } from "../analyses/project/options.ts";
import { project as projectRun } from "../analyses/project/run.ts";
import { SIMULATE } from "../analyses/simulate/options.ts";
import { simulate as simulateRun } from "../analyses/simulate/run.ts";
import { STRUCTURE } from "../analyses/structure/options.ts";
import { structure as structureRun } from "../analyses/structure/run.ts";
import { SYNONYMS } from "../analyses/synonyms/options.ts";
import { synonyms as synonymsRun } from "../analyses/synonyms/run.ts";
import { TIMELINE } from "../analyses/timeline/options.ts";
import { timeline as timelineRun } from "../analyses/timeline/run.ts";
import type { Listeners } from "../base/progress.ts";
import type { OnQueueOptions } from "../options/analysis.ts";
import type { OptionTable } from "../options/option.ts";
import { compare as compareRun } from "../report/comparison/compare.ts";
import { report as reportRun } from "../report/make.ts";
import { COMPARE, REPORT } from "../report/options.ts";
import { onEitherRunner } from "../serve/queue/either-runner.ts";
import type { Setup } from "../tasks/task.ts";
import { guard } from "./guard.ts";

/** An analysis as the API offers it: guarded, and on threads or with `queue` on the workers. */
function analysis<Subject, Options extends OnQueueOptions & Listeners, Result>(
  name: string,
  table: OptionTable,
  analyse: (subject: Subject, options: Options, setup: Setup) => Promise<Result>,
): (subject: Subject, options?: Options) => Promise<Result> {
  const run = onEitherRunner(analyse);
  return (subject, options) => guard(name, table, options, (guarded) => run(subject, guarded));
}

/**
 * How each projection's gap between data and formula divides among its causes.
 *
 * @example
 * const { projections } = await attribute("tags.db", { seeds: 2 });
 * for (const projection of projections) console.log(projection);
 */
export const attribute = analysis("attribute", ATTRIBUTE, attributeRun);

/**
 * The communities of the whole folksonomy. By default they are its topics.
 *
 * @example
 * const { groups } = await communities("tags.db", { csv: "communities.csv" });
 * for (const { id, share, tags } of groups) console.log(id, share, tags[0].name);
 */
export const communities = analysis("communities", COMMUNITIES, communitiesRun);

/**
 * One report for several folksonomies.
 * Each is pruned by its own rule and seed, and keeps its results.
 *
 * @example
 * const { comparison, files } = await compare(["tags.db", "other.db"], { out: "both" });
 * console.log(comparison.folksonomies.map(({ label }) => label)); // → [ 'tags', 'other' ]
 * console.log(files.html); // → both/report.html
 */
export const compare = analysis("compare", COMPARE, compareRun);

/**
 * Measured components, beside the predicted giant component.
 *
 * @example
 * await ingest("new.db", [["ann", "song-1", "rock"], ["bob", "song-1", "pop"], ["cy", "song-2", "jazz"]]);
 * const summary = await components("new.db", { kinds: ["user", "resource"] });
 * // Ann and Bob meet at song-1, and Cy is alone.
 * console.log(summary.components[0].count); // → 2
 */
export const components = analysis("components", COMPONENTS, componentsRun);

/**
 * The vertices whose projected degree is furthest from chance, and the heaviest multiple taggers.
 *
 * @example
 * const summary = await departures("tags.db", { onto: "tag", via: ["user"], top: 3 });
 * console.log(summary.departures[0], summary.multipleTaggers);
 */
export const departures = analysis("departures", DEPARTURES, departuresRun);

/**
 * Monte Carlo p-values for the distances and the largest components, from exact shuffles.
 *
 * @example
 * const { projections } = await ensemble("tags.db", { shuffles: 19 });
 * for (const { onto, via, ks } of projections) console.log(onto, via, ks.observedFiniteSize.p);
 */
export const ensemble = analysis("ensemble", ENSEMBLE, ensembleRun);

/**
 * The largest cluster as vertices are removed, measured and predicted.
 *
 * @example
 * const { threshold, curve } = await percolate("tags.db", { remove: "tag", runs: 10 });
 * console.log(threshold);
 * for (const { kept, observed, theory } of curve) console.log(kept, observed.user, theory.user);
 */
export const percolate = analysis("percolate", PERCOLATE, percolateRun);

/**
 * The paper's theory alone, from a store's degrees or from distributions.
 *
 * @example
 * const poisson = { user: 6, resource: 3, tag: 10 };
 * const { projections } = await predict({ poisson }, { onto: "resource", via: ["tag"] });
 * // A resource has 3 tags on average, and each leads to 10 other resources.
 * console.log(projections[0].theory.mean.toFixed(1)); // → 30.0
 */
export const predict = analysis("predict", PREDICT, predictRun);

/**
 * The exact degree distributions of projections.
 *
 * @example
 * await ingest("new.db", [{ user: "ann", resource: "song-1", tag: ["rock", "live", "loud"] }]);
 * const { projections } = await project("new.db", { onto: "tag", via: ["resource"] });
 * // Three tags on one resource form a triangle.
 * console.log(projections[0].observed.edges); // → 3
 */
export const project = analysis("project", PROJECT, projectRun);

/**
 * Analyses what is stored, raw and pruned, and writes the report with its figures.
 *
 * @example
 * const { files } = await report("tags.db", { since: "2022", brief: true, out: "recent" });
 * console.log(files.json); // → recent/report.json
 */
export const report = analysis("report", REPORT, reportRun);

/**
 * Holds the paper's theory against an ensemble of random hypergraphs.
 *
 * @example
 * const poisson = { user: 6, resource: 3, tag: 10 };
 * const result = await simulate({ poisson }, { taggings: 3000, networks: 5, onto: "tag" });
 * for (const { onto, via, ks } of result.projections) console.log(onto, via, ks);
 */
export const simulate = analysis("simulate", SIMULATE, simulateRun);

/**
 * Loops, correlations of degrees, agreement and distance, each beside two null models.
 *
 * @example
 * const { measures } = await structure("tags.db", { shuffles: 19 });
 * const beyondHabits = measures.filter(({ nulls }) => nulls.habits?.verdict === "departs");
 * console.log(beyondHabits.map(({ name }) => name));
 */
export const structure = analysis("structure", STRUCTURE, structureRun);

/**
 * Pairs of tags that may mean the same, by their spelling or their use. They are candidates to review.
 *
 * @example
 * const { pairs } = await synonyms("tags.db", { top: 20, csv: "merges.csv" });
 * for (const { from, to, reason } of pairs) console.log(from.name, to.name, reason);
 */
export const synonyms = analysis("synonyms", SYNONYMS, synonymsRun);

/**
 * The headline figures of each year or month.
 *
 * @example
 * const { periods } = await timeline("tags.db", { by: "year" });
 * for (const period of periods) console.log(period);
 */
export const timeline = analysis("timeline", TIMELINE, timelineRun);
