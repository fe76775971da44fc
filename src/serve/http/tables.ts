import { type Content, type Markup, markup } from "../../display/html/markup.ts";
import { table } from "../../display/html/parts.ts";
import { isOpen } from "../../store/runs.ts";
import { clockTime } from "../schedule/clock-time.ts";
import type { Run } from "../schedule/runs.ts";
import {
  describeDuration,
  describeResult,
  describeTiming,
  describeWork,
} from "../schedule/wording.ts";
import type { State } from "./state.ts";

export function actionButton(path: string, label: string, about = ""): Markup {
  return markup`<button type="button" data-post="${path}" aria-label="${`${label} ${about}`.trim()}">${label}</button>`;
}

function time(iso: string): Markup {
  return markup`<time datetime="${iso}">${clockTime(iso)}</time>`;
}

function badge({ status }: { status: string }): Markup {
  return markup`<span class="status ${status}">${status}</span>`;
}

export function scheduleTable({ schedules }: State): Markup {
  const rows = schedules.map((schedule) => {
    const { name, lastRun, nextRun, alerts } = schedule;
    return [
      name,
      describeTiming(schedule),
      describeWork(schedule),
      [
        lastRun
          ? markup`${time(lastRun.startedAt ?? lastRun.queuedAt)} ${badge(lastRun)}`
          : "never",
        alerts.some(({ kind }) => kind === "stale") && markup` ${badge({ status: "stale" })}`,
      ],
      nextRun ? time(nextRun) : "never",
      actionButton(`api/runs?schedule=${encodeURIComponent(name)}`, "Run now", name),
    ];
  });
  return table(["Name", "When", "What", "Last run (UTC)", "Next run (UTC)", ""], rows, "schedules");
}

function result(run: Run, { progress }: State): Content {
  const warnings = run.warnings.map((warning) => markup`<p class="warning">${warning}</p>`);
  if (run.status !== "running") {
    return [
      markup`<p class="${run.error === null ? "found" : "error"}">${describeResult(run)}</p>`,
      warnings,
    ];
  }
  const { stage = "Starting", done = 0, total = null } = progress?.run === run.id ? progress : {};
  const amount = total !== null && markup` value="${done}" max="${total}"`;
  return [markup`<p><progress aria-label="${stage}"${amount}></progress> ${stage}</p>`, warnings];
}

function actions(run: Run): Content {
  const { id, report, status } = run;
  return [
    report !== null &&
      markup`<a href="reports/${id}/report.html" aria-label="Report of run ${id}">Report</a> `,
    isOpen(run) && actionButton(`api/runs/${id}/cancel`, "Cancel", `run ${id}`),
    (status === "failed" || status === "cancelled") &&
      actionButton(`api/runs/${id}/retry`, "Retry", `run ${id}`),
  ];
}

export function runTable(state: State): Markup {
  const rows = state.runs.map((run) => {
    const notes = [
      run.cause === "schedule" ? "" : run.cause,
      run.attempts > 1 ? `attempt ${run.attempts}` : "",
    ];
    return [
      run.id,
      markup`${run.schedule ?? "none"} <small>${notes.filter(Boolean).join(", ")}</small>`,
      time(run.startedAt ?? run.queuedAt),
      badge(run),
      describeDuration(run),
      result(run, state),
      actions(run),
    ];
  });
  return table(["Run", "Schedule", "Started (UTC)", "Status", "Took", "Result", ""], rows, "runs");
}
