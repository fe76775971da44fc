import { types } from "node:util";
import { listed } from "../../../base/text/wording.ts";
import { LOCAL_DATE } from "../dates.ts";
import type { TimeFormat } from "../options.ts";
import {
  isCompactDate,
  NUMBER,
  type Times,
  timeParser,
  timesIn,
  UNITS,
  withinCalendar,
} from "../times.ts";

const UNREADABLE = "the time cannot be read";

/** A count that gives a time outside these years is probably of another unit, or no count at all. */
const LIKELY = { from: Date.UTC(1974, 0), to: Date.UTC(2100, 0) };

const COUNTS = UNITS.map(([name, below, unit]) => ({
  name,
  below,
  parse: timeParser("year-first", unit),
}));

/** Reads the times of rows. Each is read by itself, since rows may mix dates, text and numbers. */
export class RowTimes {
  readonly #asked: TimeFormat | undefined;
  readonly #times: Times;
  /** The units that were taken from the size of a number. */
  readonly #units = new Set<string>();
  #unlikely: string | undefined;

  constructor(asked: TimeFormat | undefined) {
    this.#asked = asked;
    this.#times = timesIn(asked ?? "year-first");
  }

  /** Milliseconds since 1970, NaN where there is no time, or the reason to set the row aside. */
  read(value: unknown): number | string {
    if (value === null || value === undefined || this.#asked === "none") return Number.NaN;
    if (typeof value !== "string" && typeof value !== "number" && typeof value !== "bigint") {
      return (types.isDate(value) ? withinCalendar(value.getTime()) : undefined) ?? UNREADABLE;
    }
    const text = String(value).trim();
    if (this.#asked === undefined) {
      if (NUMBER.test(text) && !isCompactDate(text)) return this.#count(text);
      if (LOCAL_DATE.test(text)) return "the order of day, month and year needs timeFormat";
    }
    return this.#times.parse(text) ?? UNREADABLE;
  }

  /** For the source's record. */
  get choices(): { times?: string } {
    const times = this.#asked ?? listed([...this.#units]);
    return times ? { times } : {};
  }

  /** A warning, where a unit could well be wrong. */
  get doubt(): string | undefined {
    const mixed =
      this.#units.size > 1 && `some times were read as ${[...this.#units].join(", some as ")}`;
    const doubt = this.#unlikely ?? mixed;
    return doubt
      ? `${doubt}. If that is wrong, give Dates, or name the unit with timeFormat.`
      : undefined;
  }

  #count(text: string): number | string {
    const size = Math.abs(Number(text));
    const unit = COUNTS.find(({ below }) => size < below);
    const time = unit?.parse(text);
    if (!unit || time === undefined) return UNREADABLE;
    this.#units.add(unit.name);
    if (time < LIKELY.from || time >= LIKELY.to) {
      this.#unlikely ??= `the time ${text} was read as ${unit.name} since 1970, which puts it in ${new Date(time).getUTCFullYear()}`;
    }
    return time;
  }
}
