// What becomes of a whole number on its way through pandas, R or a spreadsheet.

/** pandas writes 123 as 123.0, or 123,0, once its column has a gap. R writes 100000 as 1e+05. */
const AS_FLOAT = /^(-?(?:0|[1-9]\d*))(?:\.0+|,0)$/;
const AS_POWER = /^[1-9](\.\d+)?e\+(0\d|1[0-4])$/;

/** A spreadsheet's 1.23457E+11, pandas's 1.2345678901234568e+18, and a float with 17 digits or more. */
const ROUNDED =
  /^\d[.,]\d+E\+\d\d$|^\d(\.\d+)?e\+(1[5-9]|[23]\d)$|^(900[89]\d{12}|90[1-9]\d{13}|9[1-9]\d{14}|\d{17,})\.0$/;

/** The digits of a whole number that is written as a float. Undefined for any other text. */
export function wholeNumberOf(text: string): string | undefined {
  if (!AS_POWER.test(text)) return AS_FLOAT.exec(text)?.[1];
  return Number.isInteger(Number(text)) ? String(Number(text)) : undefined;
}

/** Whether the text is a long number whose last digits are lost. */
export function isRounded(text: string): boolean {
  return ROUNDED.test(text);
}
