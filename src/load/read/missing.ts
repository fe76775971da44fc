// How programs write "no value" into a text file. The same words can be real names and tags, so
// each caller has further evidence before it drops one.

/** As R, SQL, pandas and spreadsheets spell it. `null` and `nan` in small letters are common tags. */
export const EXACT_MARKERS = ["NA", "NULL", "\\N", "NaN", "None", "<NA>", "#N/A", "N/A"];
const AS_WRITTEN = new Set(EXACT_MARKERS);
const IN_ANY_CASE = /^(n\/?a|null|\\n|-?nan|none|nil|<na>|<null>|\(null\)|#n\/a|undefined|\.|\?)$/i;

/** What MySQL and PostgreSQL dump for NULL. Nobody has it for a name. */
export const DUMPED_NULL = "\\N";

/** Whether the text is a marker of a missing value, spelled just as some program writes it. */
export function isExactMarker(text: string): boolean {
  return AS_WRITTEN.has(text);
}

/** For places where no word belongs, such as a column of numbers. */
export function isMarker(text: string): boolean {
  return IN_ANY_CASE.test(text);
}
