import { createRequire } from "node:module";
import type { SingleBar } from "cli-progress";
import type { Progress } from "../base/progress.ts";
import { printable } from "./printable.ts";

/** Work that ends sooner than this shows nothing. */
const BAR_DELAY_MS = 400;
/** In a log there is no bar, only a line this often. */
const LINE_INTERVAL_MS = 10_000;

/** Shows progress on standard error: a bar on a terminal, and otherwise an occasional line. */
export class ProgressDisplay {
  readonly #started = performance.now();
  #lastLine = this.#started;
  #stage = "";
  #bar: SingleBar | undefined;

  update({ stage, done, total }: Progress): void {
    const now = performance.now();
    const share = total ? Math.min(1, done / total) : 0;
    const figure = total ? `${Math.floor(100 * share)}%` : `${Math.round(done / 1e6)} MB`;
    const label = printable(stage).replaceAll("\n", " ");
    if (!process.stderr.isTTY) {
      if (now - this.#lastLine < LINE_INTERVAL_MS) return;
      this.#lastLine = now;
      process.stderr.write(`${label}: ${figure}\n`);
    } else if (now - this.#started >= BAR_DELAY_MS) {
      if (stage !== this.#stage) this.clear();
      this.#stage = stage;
      const payload = { figure: figure.padStart(4), label };
      this.#bar ??= startBar(share, payload);
      this.#bar.update(share, payload);
    }
  }

  /** Takes the bar off the screen, so that something else can be printed. */
  clear(): void {
    this.#bar?.stop();
    this.#bar = undefined;
  }
}

function startBar(share: number, payload: object): SingleBar {
  // Required, not imported: progress arrives from loops that do not yield to the event loop.
  const library: typeof import("cli-progress") = createRequire(import.meta.url)("cli-progress");
  const bar = new library.SingleBar(
    // With `linewrap`, long lines are cut, and no terminal mode is left changed by a Ctrl-C.
    { format: "{bar} {figure} {label}", barsize: 24, clearOnComplete: true, linewrap: true },
    library.Presets.shades_classic,
  );
  bar.start(1, share, payload);
  return bar;
}
