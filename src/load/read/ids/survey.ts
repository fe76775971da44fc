import type { KeyTable } from "../../../store/load-buffer/key-table.ts";
import { DUMPED_NULL, isMarker } from "../missing.ts";
import { isRounded, wholeNumberOf } from "./numbers.ts";

/** Keys are numeric ids if at most this share of them are anything else, as a stray "anonymous" is. */
const MOST_OTHERS = 0.05;

/** What the keys of one kind are. Vertices go by their numbers. */
export interface Survey {
  isNumeric: boolean;
  /** The vertices that stand for no value. */
  missing: number[];
  /** The vertices whose keys are whole numbers written as floats. */
  floats: number[];
}

/** It looks at all keys and not at a sample, since a sorted export has its gaps at one end. */
export function surveyKeys(keys: KeyTable): Survey {
  const found: Survey = { isNumeric: true, missing: [], floats: [] };
  const dumped = [keys.find(DUMPED_NULL)].filter((vertex) => vertex >= 0);
  const asText: Survey = { isNumeric: false, missing: dumped, floats: [] };
  let [others, hasFractions] = [0, false];
  for (let vertex = 0; vertex < keys.size; vertex++) {
    if (keys.isDigits(vertex)) continue;
    const key = keys.key(vertex);
    if (wholeNumberOf(key) !== undefined) found.floats.push(vertex);
    else if (isMarker(key)) found.missing.push(vertex);
    else if (/^-\d+$/.test(key) || isRounded(key)) continue;
    else if (++others > MOST_OTHERS * keys.size) return asText;
    else hasFractions ||= /^\d+[.,]\d+$/.test(key);
  }
  if (2 * found.missing.length > keys.size) return asText;
  // Beside 1.5, the keys 1.0 and 1 may well be two versions.
  return hasFractions ? { ...found, floats: [] } : found;
}
