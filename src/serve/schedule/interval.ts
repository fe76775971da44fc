import { InputError } from "../../base/errors.ts";
import { quoted } from "../../base/text/wording.ts";

const UNIT_MS = { w: 604_800_000, d: 86_400_000, h: 3_600_000, m: 60_000, s: 1000 };

function parse(text: string, form: RegExp, flag: string): number {
  const match = form.exec(text);
  if (match) return Number(match[1]) * UNIT_MS[(match[2] || "s") as keyof typeof UNIT_MS];
  throw new InputError(
    `${flag} ${quoted(text)} is no interval. Write a whole number up to 9999 and one of s, m, h, d and w, such as 6h.`,
  );
}

/** The length of an interval such as "15m". `flag` names it in the error. */
export function intervalMs(text: string, flag: string): number {
  return parse(text, /^([1-9]\d{0,3}) ?([wdhms])$/, flag);
}

/** As `intervalMs`, but a bare number counts seconds, as in the other flags that set a limit. */
export function limitMs(limit: string | number, flag = "The limit"): number {
  return parse(String(limit), /^([1-9]\d{0,7}) ?([wdhms]?)$/, flag);
}

/** In the largest unit that divides it. */
export function intervalText(milliseconds: number): string {
  const [unit, size] = Object.entries(UNIT_MS).find(([, each]) => milliseconds % each === 0) ?? [
    "s",
    1000,
  ];
  return `${milliseconds / size}${unit}`;
}

/** The one spelling under which a limit is stored, so that "120m" and "2h" are the same schedule. */
export function limitText(limit: string | number, flag: string): string {
  return intervalText(limitMs(limit, flag));
}
