import type { Size } from "../../nulls/synthetic/model.ts";
import type { AnalysisOptions } from "../../options/analysis.ts";
import { ONE_VARIANT } from "../../options/analysis.ts";
import { TEXT, upTo } from "../../options/checks.ts";
import type { OptionTable } from "../../options/option.ts";
import { inGroup } from "../../options/option.ts";
import type { ProjectionOptions } from "../../options/projections.ts";
import { PROJECTION_CHOICE } from "../../options/projections.ts";
import type { RemovalOptions } from "../../options/removal.ts";
import { REMOVAL } from "../../options/removal.ts";
import { SIZE } from "../../options/size.ts";

/** Unless told otherwise, resources are removed, by each rule in turn. */
export interface SimulateOptions extends AnalysisOptions, ProjectionOptions, RemovalOptions, Size {
  /** Default 10. */
  networks?: number;
  /** A folder for the figures, as SVG and CSV. */
  out?: string;
}

export const SIMULATE = {
  networks: { check: upTo(100_000), default: 10, flag: "--networks <n>", help: "how many to draw" },
  out: { check: TEXT, flag: "--out <dir>", help: "a folder for the figures, as SVG and CSV" },
  ...PROJECTION_CHOICE,
  ...SIZE,
  ...inGroup("Percolation (default: resources, by each rule):", REMOVAL),
  ...ONE_VARIANT,
} satisfies OptionTable<SimulateOptions>;
