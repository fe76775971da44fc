import { basename } from "node:path";
import { counted } from "../../base/text/wording.ts";
import { type Markup, markup } from "../../display/html/markup.ts";
import { describeCounts } from "../../hypergraph/hypergraph.ts";
import { isAboutWaiting } from "../schedule/wording.ts";
import type { State } from "./state.ts";
import { actionButton, runTable, scheduleTable } from "./tables.ts";
import { trendFigures } from "./trends.ts";

const ALERT_TITLES = { failed: "Failed", stale: "Stale", broken: "Broken" };

function notice(level: "bad" | "doubt", title: string, text: string): Markup {
  return markup`<p class="notice ${level}"><strong>${title}</strong> ${text}</p>`;
}

/** All that is wrong, the worst first. */
function notices({ problems, alerts, warnings, workers, published: [newest] }: State): Markup[] {
  const noWorker = 'No worker is listening, so runs will wait. Start one with "hyperfolk worker".';
  const ofReport = (newest?.warnings ?? []).filter((warning) => !isAboutWaiting(warning));
  return [
    ...problems.map((problem) => notice("bad", "Halted", problem)),
    ...alerts.map(({ kind, message }) =>
      notice(kind === "stale" ? "doubt" : "bad", ALERT_TITLES[kind], message),
    ),
    ...[
      ...(problems.length + workers.length === 0 ? [noWorker] : []),
      ...warnings,
      ...ofReport.slice(0, 3).map((warning) => `In the latest report: ${warning}`),
    ].map((warning) => notice("doubt", "Warning", warning)),
  ];
}

function summary(state: State): Markup {
  const { workers, published } = state;
  const [newest] = published;
  const threads = workers.reduce((sum, worker) => sum + worker.threads, 0);
  return markup`<p class="counts">${newest?.headline ? describeCounts(newest.headline.counts) : "No report yet."}</p>
${notices(state)}
<nav>${Boolean(newest?.report) && markup`<a href="reports/latest/report.html">Latest report</a>`}<a href="queues">Queue dashboard</a><span>${counted(workers.length, "worker")}, ${counted(threads, "thread")}</span></nav>`;
}

/** The script fetches the page anew and swaps the parts marked `data-live` that have changed. */
export function renderPage(state: State): string {
  const name = basename(state.store);
  const schedules =
    state.schedules.length > 0
      ? scheduleTable(state)
      : markup`<p class="empty">None yet. Add one with <code>hyperfolk schedule add STORE nightly --cron "0 3 * * *" --from EXPORT</code>, or report on what is stored.</p>
${actionButton("api/runs", "Run now")}`;
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${name}: hyperfolk</title>
<link rel="icon" href="data:,">
<link rel="stylesheet" href="assets/report.css">
<link rel="stylesheet" href="assets/serve.css">
<script defer src="assets/serve.js"></script>
</head>
<body>
<header>
<p class="kicker">hyperfolk service</p>
<h1>${name}</h1>
<div id="summary" data-live>${summary(state)}</div>
<p id="message" class="notice" role="alert" hidden></p>
</header>
<main>
<h2>Schedules</h2>
<div id="schedules" data-live>${schedules}</div>
<h2>Trends</h2>
<div id="trends" data-live>${trendFigures(state.published)}</div>
<h2>Runs</h2>
<div id="runs" data-live>${state.runs.length > 0 ? runTable(state) : markup`<p class="empty">None yet.</p>`}</div>
</main>
</body>
</html>
`.source;
}
