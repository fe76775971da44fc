import type { Validation } from "../../measure/validated.ts";
import { paragraph } from "../../text/layout.ts";
import { counted, small, whole } from "../../text/wording.ts";

export function describeValidation({ validated, pairs, fdr, threshold }: Validation): string {
  const bar = validated > 0 ? ` (p ≤ ${small(threshold)})` : "";
  return paragraph(
    `Of ${counted(pairs, "pair")}, ${whole(validated)} ${validated === 1 ? "shares" : "share"} more than chance allows, at a false discovery rate of ${fdr}${bar}.`,
    "",
  );
}
