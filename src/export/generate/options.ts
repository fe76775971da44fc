import type { NullName } from "../../nulls/all.ts";
import { NULL_NAMES } from "../../nulls/all.ts";
import type { Albums } from "../../nulls/synthetic/albums.ts";
import type { Size } from "../../nulls/synthetic/model.ts";
import { COUNT, oneOf } from "../../options/checks.ts";
import type { VariantOptions, ViewOptions } from "../../options/common.ts";
import { SEED, STORE, VARIANT, VIEW } from "../../options/common.ts";
import type { Check, OptionTable } from "../../options/option.ts";
import { assignments, number } from "../../options/parse.ts";
import { SIZE } from "../../options/size.ts";

export interface GenerateOptions extends VariantOptions, ViewOptions, Size {
  /** What the draw keeps. Default "degrees". The other null models need a store. */
  null?: NullName;
  /** Then make an album of each tagging. What is left out is 1. */
  albums?: Partial<Albums>;
}

const ALBUMS = "resources=3,tags=2.5,topics=6";

export const GENERATE = {
  null: {
    check: oneOf(NULL_NAMES),
    default: "degrees",
    flag: "--null <model>",
    help: "what to keep; all but degrees need a store",
  },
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
