import { basename } from "node:path";
import { describeCounts } from "../hypergraph/hypergraph.ts";
import { type Markup, markup } from "../page/markup.ts";
import { counted } from "../text/wording.ts";
import type { State } from "./state.ts";
import { actionButton, runTable, scheduleTable } from "./tables.ts";
import { trendFigures } from "./trends.ts";

function summary({ problems, workers, published }: State): Markup {
  const [newest] = published;
  const threads = workers.reduce((sum, worker) => sum + worker.threads, 0);
  const notices =
    problems.length > 0 || workers.length > 0
      ? problems
      : ['No worker is listening, so runs will wait. Start one with "hyperfolk worker".'];
  return markup`<p class="counts">${newest?.headline ? describeCounts(newest.headline.counts) : "No report yet."}</p>
${notices.map((notice) => markup`<p class="notice">${notice}</p>`)}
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
<script type="module" src="assets/serve.js"></script>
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
