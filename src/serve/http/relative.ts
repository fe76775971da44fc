/**
 * The way from one of the service's paths to another. A proxy may serve them under a path of its
 * own, which the service does not know, so no link or redirect starts at the root.
 */
export function relativeTo(from: string, to: string): string {
  return `${"../".repeat(from.split("/").length - 2) || "./"}${to.slice(1)}`;
}
