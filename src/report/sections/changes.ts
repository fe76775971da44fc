import { type Markup, markup } from "../../display/html/markup.ts";
import type { Report } from "../report.ts";

export function changesNotice({ changes }: Report): Markup | false {
  if (changes === null) return false;
  const time = `${changes.since.slice(0, 10)} ${changes.since.slice(11, 16)} UTC`;
  return markup`<p class="notice changes"><strong>Since the report of ${time}:</strong> ${changes.summary.join(" ")}</p>`;
}
