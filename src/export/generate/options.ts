import type { Albums } from "../../nulls/synthetic/albums.ts";
import type { Size } from "../../nulls/synthetic/model.ts";
import { COUNT, oneOf } from "../../options/checks.ts";
import type { VariantOptions, ViewOptions } from "../../options/common.ts";
import { SEED, STORE, VARIANT, VIEW } from "../../options/common.ts";
import type { Check, OptionTable } from "../../options/option.ts";
import { assignments, number } from "../../options/parse.ts";
import { SIZE } from "../../options/size.ts";

export interface GenerateOptions extends VariantOptions, ViewOptions, Size {
  /** "degrees", the default, keeps every degree. "habits" also keeps the shape of each user's tagging. */
  null?: "degrees" | "habits";
  /** Then make an album of each tagging. What is left out is 1. */
  albums?: Partial<Albums>;
}

const ALBUMS = "resources=3,tags=2.5,topics=6";

export const GENERATE = {
  null: {
    check: oneOf(["degrees", "habits"]),
    default: "degrees",
    flag: "--null <model>",
    help: "keep only the degrees, or also the habits of a store's users",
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
