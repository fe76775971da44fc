export interface LogEntry {
  /** ISO 8601. */
  time: string;
  level: "info" | "warn" | "error";
  /** A fixed phrase. What varies is in the further fields. */
  message: string;
  [field: string]: unknown;
}

export interface LogOptions {
  onLog?: (entry: LogEntry) => void;
}

export type Log = (level: LogEntry["level"], message: string, fields?: object) => void;

const REPEAT_MS = 60_000;

/** A problem that lasts is logged once a minute, however often it is met. */
export function logTo({ onLog }: LogOptions): Log {
  const lastLogged = new Map<string, number>();
  return (level, message, fields) => {
    if (level !== "info") {
      for (const [key, time] of lastLogged)
        if (Date.now() - time > REPEAT_MS) lastLogged.delete(key);
      const key = JSON.stringify([message, fields]);
      if (lastLogged.has(key)) return;
      lastLogged.set(key, Date.now());
    }
    onLog?.({ time: new Date().toISOString(), level, message, ...fields });
  };
}
