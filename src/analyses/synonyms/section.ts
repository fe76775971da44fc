import { whole } from "../../base/text/wording.ts";
import { type Markup, markup } from "../../display/html/markup.ts";
import { type Section, table } from "../../display/html/parts.ts";
import type { ReportCore } from "../analysis.ts";
import type { SynonymsField } from "./in-report.ts";
import { REASONS, type Reason, type SynonymPair, type Synonyms } from "./result.ts";
import { CAUTION, evidenceInWords, foundSentence, spellingOnlySentence } from "./words.ts";

const SORTS: Record<Reason, { title: string; meaning: string }> = {
  spelling: {
    title: "Spelled alike",
    meaning: "These names differ only in punctuation, accents, a plural or one letter.",
  },
  use: {
    title: "Used alike",
    meaning:
      "Different people put these tags on the same resources, beside the same other tags. Two names for one thing behave like that, but so do tags that are only related. Expect many of those here.",
  },
};

const tagCell = ({ name, taggings }: SynonymPair["to"]): Markup =>
  markup`<bdi class="name">${name}</bdi> <span class="key">(${whole(taggings)})</span>`;

function listOf(reason: Reason, { pairs, found }: Synonyms): Markup | false {
  const rows = pairs
    .filter((pair) => pair.reason === reason)
    .map((pair) => [tagCell(pair.from), tagCell(pair.to), evidenceInWords(pair)]);
  if (rows.length === 0) return false;
  const { title, meaning } = SORTS[reason];
  const header = [
    "Tag (taggings)",
    "May be the same as",
    reason === "use" ? "Evidence" : "Difference",
  ];
  return markup`<h4>${title}</h4>
<p>${meaning}${rows.length < found[reason] && ` Here are the first ${rows.length} of ${whole(found[reason])}.`}</p>
${table(header, rows, "names")}`;
}

export const CHAPTER = "explanation";
export const FOR_ONE_USER = true;

export function section({ synonyms }: ReportCore & SynonymsField): Section | null {
  if (!synonyms) return null;
  const limit = spellingOnlySentence(synonyms);
  const body =
    synonyms.pairs.length === 0
      ? markup`<p>No tag's name is a spelling of another's. ${limit || "Nor do different people use two tags alike."}</p>`
      : markup`<p>When one thing has two tags, a search for either misses a part of it, and this report counts it twice. ${CAUTION} None of these pairs has been merged. ${limit}</p>
${REASONS.map((reason) => listOf(reason, synonyms))}
<h4>To merge some of them</h4>
<ol>
<li>Write the candidates to a file: <code>hyperfolk synonyms STORE --csv merges.csv</code>. After <code>run</code>, the store is <code>store.db</code>, beside this page.</li>
<li>Open the file in a spreadsheet, and delete the rows that are wrong.</li>
<li>Load your data again, with <code>--merge-tags merges.csv</code>. Your own files stay as they are.</li>
</ol>`;
  return {
    id: "synonyms",
    title: "Tags that may mean the same",
    summary: foundSentence(synonyms),
    body,
  };
}
