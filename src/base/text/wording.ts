/** 1234567.8 as "1,234,568". */
export function whole(value: number): string {
  return String(Math.round(value)).replace(/\B(?=(\d{3})+$)/g, ",");
}

/** "1 row", "2,000 rows". */
export function counted(count: number, noun: string): string {
  return `${whole(count)} ${noun}${count === 1 ? "" : "s"}`;
}

/** A mean: one decimal while that matters, else whole. */
export function amount(value: number): string {
  return value < 100 ? value.toFixed(1) : whole(value);
}

/** A share as a percentage. Only exactly none and exactly all read as 0% and 100%. */
export function percent(share: number, decimals = 1): string {
  if (share === 0 || share === 1) return `${share * 100}%`;
  const unit = 10 ** -decimals;
  const value = share * 100;
  if (value > 0 && value < unit / 2) return `<${unit.toFixed(decimals)}%`;
  if (value < 100 && value >= 100 - unit / 2) return `>${(100 - unit).toFixed(decimals)}%`;
  return `${value.toFixed(decimals)}%`;
}

/** A number that may be negative, with a real minus, and none before a rounded zero. */
export function signed(value: number, decimals: number): string {
  const digits = Math.abs(value).toFixed(decimals);
  return value < 0 && Number(digits) > 0 ? `−${digits}` : digits;
}

/** A p-value or another small number, to two significant digits. */
export function small(value: number): string {
  return value >= 1e-4 || value === 0
    ? String(Number(value.toPrecision(2)))
    : value.toExponential(1);
}

/** "a", "a and b", "a, b and c". */
export function listed(items: readonly string[], conjunction = "and"): string {
  if (items.length < 2) return items.join("");
  return `${items.slice(0, -1).join(", ")} ${conjunction} ${items.at(-1)}`;
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** Users' text for a message: shortened, in quotes, with line breaks spelled out. */
export function quoted(text: string, longest = 60): string {
  return JSON.stringify(text.length > longest ? `${text.slice(0, longest)}…` : text);
}

/** Two decimals, but none from 100 on: "1.25", "3,537". */
export function roughly(value: number): string {
  return value < 100 ? signed(value, 2) : whole(value);
}
