import type { Listeners } from "../base/progress.ts";
import { printable } from "./printable.ts";
import { ProgressDisplay } from "./progress-display.ts";

const display = new ProgressDisplay();

/** Prints to standard error. */
export function say(text: string): void {
  display.clear();
  process.stderr.write(`${printable(text)}\n`);
}

/** Prints to standard output. */
export function print(text: string): void {
  display.clear();
  process.stdout.write(`${printable(text)}\n`);
}

/** Runs a command's work with progress and warnings shown, and prints its result. */
export async function present<T>(
  flags: { json?: boolean },
  work: (listeners: Listeners) => Promise<T>,
  describe?: (result: T) => string,
): Promise<void> {
  try {
    const result = await work({
      onProgress: (progress) => display.update(progress),
      onWarning: (message) => say(`warning: ${message}`),
    });
    if (describe) print(flags.json ? JSON.stringify(result) : describe(result));
  } finally {
    display.clear();
  }
}

/** Prints data for a program to read. Only on a terminal are control characters spelled out. */
export async function printExactly(text: string): Promise<void> {
  display.clear();
  const hasRoom = process.stdout.write(process.stdout.isTTY ? printable(text) : text);
  if (!hasRoom) await new Promise((resolve) => process.stdout.once("drain", resolve));
}
