import type { Database } from "better-sqlite3";
import { DEFAULT_RELATED, type RelatedSettings } from "../measure/edges/settings.ts";
import { DEFAULT_PRUNING, type Pruning } from "../prune/rules.ts";

interface Settings {
  pruning: Pruning;
  related: RelatedSettings;
  /** Of `run`, so that the same input is not loaded again. */
  lastLoad: { basis: string; summary: object; warnings: string[] } | null;
  /** The keys of the tags that loads have merged, each with the key of its survivor. */
  mergedTags: [from: string, to: string][];
}

const DEFAULTS: Settings = {
  pruning: DEFAULT_PRUNING,
  related: DEFAULT_RELATED,
  lastLoad: null,
  mergedTags: [],
};

export function readSetting<Name extends keyof Settings>(db: Database, name: Name): Settings[Name] {
  const value = db
    .prepare<[string], string>("SELECT value FROM settings WHERE name = ?")
    .pluck()
    .get(name);
  return value === undefined ? DEFAULTS[name] : JSON.parse(value);
}

export function writeSetting<Name extends keyof Settings>(
  db: Database,
  name: Name,
  value: Settings[Name],
): void {
  db.prepare("REPLACE INTO settings (name, value) VALUES (?, ?)").run(name, JSON.stringify(value));
}
