// Parquet's values as the text that a table would have. hyparquet's own conversions are not used,
// since they round decimals, and so would merge long ids.
import { isUtf8 } from "node:buffer";
import type { SchemaElement } from "hyparquet";
import { DEFAULT_PARSERS, parseFloat16 } from "hyparquet/src/convert.js";
import { DAY, withinCalendar } from "../times.ts";

/** A value as it is stored. */
export type Raw = boolean | number | bigint | Uint8Array;
export type Spell = (value: Raw) => string;

const PER_MILLISECOND = { MILLIS: 1n, MICROS: 1000n, NANOS: 1_000_000n };
const JULIAN_DAY_OF_1970 = 2_440_588;

/** How to spell a column's values. `onRounded` is told of each float that is too large to be exact. */
export function spellingOf(element: SchemaElement, onRounded: (cell: string) => void): Spell {
  const { type, logical_type: logical, converted_type: converted } = element;
  const meaning = logical?.type ?? converted;
  if (meaning === "DECIMAL") {
    const scale = (logical?.type === "DECIMAL" ? logical.scale : element.scale) ?? 0;
    return (value) => decimal(value, scale);
  }
  if (meaning === "DATE") return (days) => isoTime(Number(days) * DAY).replace(/T.*/, "");
  if (logical?.type === "TIMESTAMP") return timestamps(PER_MILLISECOND[logical.unit]);
  if (converted === "TIMESTAMP_MILLIS") return timestamps(PER_MILLISECOND.MILLIS);
  if (converted === "TIMESTAMP_MICROS") return timestamps(PER_MILLISECOND.MICROS);
  if (type === "INT96") return int96;
  if (meaning === "UUID") return (bytes) => DEFAULT_PARSERS.uuidFromBytes(bytes as Uint8Array);
  if (meaning === "FLOAT16") {
    const spell = floats(11, onRounded);
    return (bytes) => spell(parseFloat16(bytes as Uint8Array) ?? Number.NaN);
  }
  if (type === "FLOAT") return floats(24, onRounded);
  if (type === "DOUBLE") return floats(53, onRounded);
  if (type === "FIXED_LEN_BYTE_ARRAY") return (bytes) => asBuffer(bytes).toString("hex");
  if (type === "BYTE_ARRAY") return /^(STRING|UTF8|ENUM|JSON)$/.test(meaning ?? "") ? text : binary;
  if (logical?.type === "INTEGER" ? logical.isSigned : !converted?.startsWith("UINT"))
    return String;
  return (value) =>
    String(typeof value === "bigint" ? BigInt.asUintN(64, value) : Number(value) >>> 0);
}

function asBuffer(value: Raw): Buffer {
  const { buffer, byteOffset, length } = value as Uint8Array;
  return Buffer.from(buffer, byteOffset, length);
}

const decoder = new TextDecoder("utf-8", { ignoreBOM: true, fatal: true });

function text(bytes: Raw): string {
  return decoder.decode(bytes as Uint8Array);
}

/** Impala and old versions of Spark do not mark their text as such. */
function binary(value: Raw): string {
  const bytes = asBuffer(value);
  const isText = isUtf8(bytes) && !bytes.some((byte) => byte < 9 || (byte > 13 && byte < 32));
  return bytes.toString(isText ? "utf8" : "hex");
}

/** With every digit, and no zeros at the end of a fraction, so that 123.00 is the id 123. */
function decimal(value: Raw, scale: number): string {
  const unscaled =
    value instanceof Uint8Array
      ? BigInt.asIntN(8 * value.length, BigInt(`0x0${asBuffer(value).toString("hex")}`))
      : BigInt(value);
  if (scale <= 0) return String(unscaled);
  const digits = String(unscaled < 0n ? -unscaled : unscaled).padStart(scale + 1, "0");
  const fraction = digits.slice(-scale).replace(/0+$/, "");
  return `${unscaled < 0n ? "-" : ""}${digits.slice(0, -scale)}${fraction && "."}${fraction}`;
}

/** For floats whose significand has so many bits. NaN is pandas's missing value. */
function floats(bits: number, onRounded: (cell: string) => void): Spell {
  const exactBelow = 2 ** bits;
  return (raw) => {
    const value = raw as number;
    if (Number.isNaN(value)) return "";
    if (!Number.isInteger(value)) return String(bits === 24 ? shortestSingle(value) : value);
    if (Math.abs(value) < exactBelow) return String(value);
    const cell = String(BigInt(value));
    onRounded(cell);
    return cell;
  };
}

/** 0.1, and not 0.10000000149011612. */
function shortestSingle(value: number): number {
  for (let digits = 1; digits < 9; digits++) {
    const short = Number(value.toPrecision(digits));
    if (Math.fround(short) === value) return short;
  }
  return Number(value.toPrecision(9));
}

function timestamps(perMillisecond: bigint): Spell {
  return (raw) => {
    const value = BigInt(raw as bigint);
    // Rounded down, before 1970 too.
    const floor = value < 0n ? value - perMillisecond + 1n : value;
    return isoTime(Number(floor / perMillisecond));
  };
}

/** Spark's times: a Julian day, and the nanoseconds within it. */
function int96(raw: Raw): string {
  const value = raw as bigint;
  const days = Number(value >> 64n) - JULIAN_DAY_OF_1970;
  return isoTime(days * DAY + Number(BigInt.asUintN(64, value) / PER_MILLISECOND.NANOS));
}

// Calling `toISOString` for each row would take a tenth of a load, so it is called once for each day.
const DATES = new Map<number, string>();
const MOST_DATES = 20_000;
const THREE_DIGITS = Array.from({ length: 1000 }, (_, number) => String(number).padStart(3, "0"));
const TWO_DIGITS = THREE_DIGITS.slice(0, 60).map((digits) => digits.slice(1));

/** A time that no calendar has, such as DuckDB's infinity, gives a cell that sets its row aside. */
function isoTime(milliseconds: number): string {
  if (withinCalendar(milliseconds) === undefined) return `${milliseconds} ms`;
  const day = Math.floor(milliseconds / DAY);
  if (!DATES.has(day)) {
    if (DATES.size === MOST_DATES) DATES.clear();
    DATES.set(day, new Date(day * DAY).toISOString().slice(0, 11));
  }
  const within = milliseconds - day * DAY;
  const seconds = Math.floor(within / 1000);
  const hour = TWO_DIGITS[Math.floor(seconds / 3600)];
  const minute = TWO_DIGITS[Math.floor(seconds / 60) % 60];
  return `${DATES.get(day)}${hour}:${minute}:${TWO_DIGITS[seconds % 60]}.${THREE_DIGITS[within % 1000]}Z`;
}
