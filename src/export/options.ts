import { oneOf } from "../options/checks.ts";
import type { VariantOptions } from "../options/common.ts";
import { SEED, STORE, VARIANT } from "../options/common.ts";
import type { OptionTable } from "../options/option.ts";
import { EXPORT_FORMATS, type ExportFormat } from "./formats.ts";

export interface ExportOptions extends VariantOptions {
  /** Default "csv", whatever the file's name. */
  format?: ExportFormat;
  /** Add each vertex's name after the keys and the time. HIF always has them. Default false. */
  names?: boolean;
}

export const EXPORT = {
  format: { check: oneOf(EXPORT_FORMATS) },
  names: { flag: "--names", help: "add each vertex's name after the keys and the time" },
  ...VARIANT,
  ...SEED,
  ...STORE,
} satisfies OptionTable<ExportOptions>;
