/** "2026-03-01 03:00:00", in UTC, of ISO 8601 or of milliseconds since 1970. */
export function clockTime(time: string | number): string {
  const iso = new Date(time).toISOString();
  return `${iso.slice(0, 10)} ${iso.slice(11, 19)}`;
}
