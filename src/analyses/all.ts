// The one list of analyses. The commands, the table of tasks and the report are all made from it.

import type { AlikeField } from "./alike/in-report.ts";
import type { Analysis, ReportCore } from "./analysis.ts";
import type { AttributionField } from "./attribute/in-report.ts";
import type { CommunitiesField, CommunitiesFile } from "./communities/in-report.ts";
import type { DeparturesField, VerticesFile } from "./departures/in-report.ts";
import type { PercolationField } from "./percolate/in-report.ts";
import type { PairsField } from "./project/in-report.ts";
import type { StructureField } from "./structure/in-report.ts";
import type { SynonymsField } from "./synonyms/in-report.ts";
import type { ThinnedField } from "./thinning/in-report.ts";
import type { TimelineField } from "./timeline/in-report.ts";

export interface Listed {
  /** Of its folder, and of its command if it has one. */
  name: string;
  /** The command's line in the help, and the heading above it. */
  help?: { heading: "Measuring:" | "Explaining:" | "Theory:"; summary: string };
  load(): Promise<{ analysis: Analysis }>;
}

/** In the order of the help, and of the sections in each chapter of the report. */
export const ANALYSES: Listed[] = [
  { name: "chance", load: () => import("./chance/index.ts") },
  { name: "habits", load: () => import("./habits/index.ts") },
  { name: "topics", load: () => import("./topics/index.ts") },
  { name: "thinning", load: () => import("./thinning/index.ts") },
  {
    name: "project",
    help: { heading: "Measuring:", summary: "degrees in projections onto one kind or two" },
    load: () => import("./project/index.ts"),
  },
  {
    name: "components",
    help: { heading: "Measuring:", summary: "measured components, beside the predicted giant one" },
    load: () => import("./components/index.ts"),
  },
  {
    name: "ensemble",
    help: { heading: "Explaining:", summary: "p-values from exact shuffles" },
    load: () => import("./ensemble/index.ts"),
  },
  {
    name: "attribute",
    help: {
      heading: "Explaining:",
      summary: "divide the gap between data and formula among its causes",
    },
    load: () => import("./attribute/index.ts"),
  },
  {
    name: "structure",
    help: { heading: "Explaining:", summary: "loops and distances, beside two null models" },
    load: () => import("./structure/index.ts"),
  },
  {
    name: "departures",
    help: { heading: "Explaining:", summary: "name the vertices that are furthest from chance" },
    load: () => import("./departures/index.ts"),
  },
  { name: "alike", load: () => import("./alike/index.ts") },
  {
    name: "communities",
    help: { heading: "Explaining:", summary: "the topics, with their tags, resources and users" },
    load: () => import("./communities/index.ts"),
  },
  {
    name: "synonyms",
    help: { heading: "Explaining:", summary: "pairs of tags that may mean the same" },
    load: () => import("./synonyms/index.ts"),
  },
  {
    name: "percolate",
    help: { heading: "Measuring:", summary: "the largest cluster as vertices are removed" },
    load: () => import("./percolate/index.ts"),
  },
  {
    name: "timeline",
    help: { heading: "Measuring:", summary: "the headline figures by year or month" },
    load: () => import("./timeline/index.ts"),
  },
  {
    name: "predict",
    help: {
      heading: "Theory:",
      summary: "the paper's theory alone, from a store or from distributions",
    },
    load: () => import("./predict/index.ts"),
  },
  {
    name: "simulate",
    help: { heading: "Theory:", summary: "hold the theory against many random folksonomies" },
    load: () => import("./simulate/index.ts"),
  },
  { name: "graph", load: () => import("./graph/index.ts") },
];

/** The fields of report.json that a report may leave out. Each is then null. */
export interface OptionalFields
  extends Pick<ReportCore, "habits" | "topics">,
    ThinnedField,
    PercolationField,
    PairsField,
    AttributionField,
    StructureField,
    DeparturesField,
    AlikeField,
    CommunitiesField,
    SynonymsField,
    TimelineField {}

/** The paths of the files that analyses write beside a report. */
export type AnalysisFiles = VerticesFile & CommunitiesFile;
