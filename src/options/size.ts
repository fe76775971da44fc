import type { Size } from "../nulls/synthetic/model.ts";
import { byKinds, COUNT } from "./checks.ts";
import { inGroup, type OptionTable } from "./option.ts";

/** Of a random folksonomy. */
export const SIZE = inGroup("Size (one number is enough):", {
  taggings: { check: COUNT, flag: "--taggings <n>", help: "the number of taggings" },
  vertices: {
    check: byKinds(COUNT.schema, "resource=100000", COUNT.expected),
    flag: "--vertices <counts>",
    help: "as in resource=100000",
  },
} satisfies OptionTable<Size>);
