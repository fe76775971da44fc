import type { Albums } from "../random/albums.ts";
import type { Size } from "../random/model.ts";
import { COUNT } from "./checks.ts";
import type { VariantOptions, ViewOptions } from "./common.ts";
import { SEED, STORE, VARIANT, VIEW } from "./common.ts";
import type { Check, OptionTable } from "./option.ts";
import { assignments, number } from "./parse.ts";
import { SIZE } from "./size.ts";

export interface GenerateOptions extends VariantOptions, ViewOptions, Size {
  /** Then make an album of each tagging. What is left out is 1. */
  albums?: Partial<Albums>;
}

const ALBUMS = "resources=3,tags=2.5,topics=6";

export const GENERATE = {
  albums: {
    check: {
      schema(z) {
        const size = z.number().min(1).max(1000).optional();
        return z.strictObject({ resources: size, tags: size, topics: COUNT.schema(z).optional() });
      },
      expected: `mean sizes from 1 to 1000, and a whole number of topics, as in ${ALBUMS}`,
      parse: assignments(number, ALBUMS),
    } as Check,
    flag: "--albums <means>",
    help: `make an album of each tagging, as in ${ALBUMS}`,
  },
  ...VARIANT,
  ...SEED,
  ...STORE,
  ...SIZE,
  ...VIEW,
} satisfies OptionTable<GenerateOptions>;
