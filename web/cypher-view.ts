import { counted } from "../src/base/text/wording.ts";
import type { Example, QueryAnswer, QueryRequest } from "../src/serve/explore/protocol.ts";
import { cypherAddress } from "./addresses.ts";
import { saveFile, showAnswer } from "./answer.ts";
import { button, fill, h } from "./dom.ts";
import { makeEditor } from "./editor.ts";
import { progressText } from "./parts.ts";
import { get, queryEvents } from "./server.ts";
import { isRead, stateWhen } from "./state.ts";

/** What the editor held when it was last left. */
let draft: QueryRequest | undefined;

function summary({ rows, isCut, plan, seconds }: QueryAnswer): string {
  const what = plan === undefined ? counted(rows.length, "row") : "A plan";
  const time = `in ${seconds.toFixed(1)} s.`;
  return isCut ? `The first ${what}, ${time} A download has them all.` : `${what} ${time}`;
}

export async function showCypher(
  main: HTMLElement,
  params: URLSearchParams,
  signal: AbortSignal,
): Promise<void> {
  const { engine } = await stateWhen(isRead, signal);
  const examples = await get<Example[]>("examples", {}, signal);
  const asked = params.get("cypher");
  const first =
    asked === null ? (draft ?? examples[0]) : { cypher: asked, params: params.get("params") ?? "" };

  const menu = h(
    "select",
    { "aria-label": "Examples" },
    h("option", { value: "" }, "Examples…"),
    examples.map(({ title }, at) => h("option", { value: at }, title)),
  );
  const values = h("input", {
    id: "params",
    value: first.params,
    spellcheck: "false",
    placeholder: '{"tag": "rock"}',
  });
  const [place, notes, result] = ["editor", "notes", "result"].map((name) =>
    h("div", { class: name }),
  );
  const status = h("span", { role: "status" });
  const editor = makeEditor(place, first.cypher, () => run(current()));
  const current = (): QueryRequest => ({
    cypher: editor.state.doc.toString(),
    params: values.value,
  });
  let [running, shown] = [new AbortController(), new AbortController()];
  let answered = first;
  const cancel = button("Cancel", () => running.abort(), { hidden: true });
  const start = button("Run", () => run(current()), { class: "main", title: "Ctrl+Enter" });
  const formats = (["csv", "json"] as const).map((download) =>
    button(`Download ${download.toUpperCase()}`, () => run({ ...answered, download })),
  );
  const downloads = h("span", { class: "downloads", hidden: true }, formats);

  async function run(request: QueryRequest): Promise<void> {
    running.abort();
    const own = new AbortController();
    running = own;
    if (!request.download) {
      shown.abort();
      shown = new AbortController();
      fill(result);
      downloads.hidden = true;
      history.replaceState(null, "", cypherAddress(request));
    }
    fill(notes);
    [status.textContent, cancel.hidden] = ["Running…", false];
    let ending = "";
    try {
      ending = await follow(request, own.signal);
    } catch (error) {
      if (own.signal.aborted) ending = "Cancelled.";
      else notes.append(h("pre", { class: "error", role: "alert" }, (error as Error).message));
    }
    if (running !== own) return;
    if (document.activeElement === cancel) start.focus();
    [status.textContent, cancel.hidden] = [ending, true];
  }

  /** Shows what happens to a query, and gives the last word on it. */
  async function follow(request: QueryRequest, stop: AbortSignal): Promise<string> {
    const parts: string[] = [];
    for await (const event of queryEvents(request, stop)) {
      if ("progress" in event)
        status.textContent = `The first query builds the graph. ${progressText(event.progress)}`;
      else if ("warning" in event) notes.append(h("p", { class: "warning" }, event.warning));
      else if ("text" in event) parts.push(event.text);
      else if ("error" in event) throw new Error(event.error);
      else if (request.download) {
        saveFile(`result.${request.download}`, parts);
        return `Saved as result.${request.download}.`;
      } else {
        [answered, downloads.hidden] = [request, event.answer.rows.length === 0];
        showAnswer(result, event.answer, shown.signal);
        return summary(event.answer);
      }
    }
    return "";
  }

  menu.addEventListener("change", () => {
    if (menu.value === "") return;
    const example = examples[Number(menu.value)];
    editor.dispatch({ changes: { from: 0, to: editor.state.doc.length, insert: example.cypher } });
    values.value = example.params;
  });
  values.addEventListener("keydown", ({ key }) => key === "Enter" && run(current()));
  signal.addEventListener("abort", () => {
    draft = current();
    for (const each of [running, shown]) each.abort();
    editor.destroy();
  });
  fill(
    main,
    h(
      "div",
      { class: "head" },
      h(
        "div",
        {},
        h("h1", { tabindex: -1 }, "Cypher"),
        h("p", {}, `Queries run on ${engine}, and only read. Ctrl+Enter runs one.`),
      ),
      menu,
    ),
    place,
    h("label", { class: "params" }, "Parameters", values),
    h("div", { class: "actions" }, start, cancel, status, downloads),
    notes,
    result,
  );
  if (asked !== null) run(first);
}
