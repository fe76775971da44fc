import { counted } from "../src/base/text/wording.ts";
import type { Vertex } from "../src/serve/explore/protocol.ts";
import { vertexAddress } from "./addresses.ts";
import { fill, h } from "./dom.ts";
import { dot } from "./parts.ts";
import { get } from "./server.ts";
import { isRead, stateWhen } from "./state.ts";

function option(vertex: Vertex, at: number): HTMLElement {
  const name = h("span", { class: "name", dir: "auto" }, vertex.name);
  const about = h("small", {}, `${vertex.kind}, ${counted(vertex.degree, "tagging")}`);
  return h("li", { id: `found-${at}`, role: "option" }, dot(vertex.community), name, about);
}

/** A combobox: the arrows choose, Enter opens, Escape closes, and / brings the focus here. */
export function startSearch(holder: HTMLElement): void {
  const input = h("input", {
    type: "search",
    role: "combobox",
    placeholder: "Search tags, resources and users",
    autocomplete: "off",
    "aria-label": "Search",
    "aria-controls": "found",
    "aria-expanded": "false",
    "aria-keyshortcuts": "/",
  });
  const list = h("ul", { id: "found", role: "listbox", "aria-label": "Matches", hidden: true });
  fill(holder, input, list);
  let [found, chosen]: [Vertex[], number] = [[], 0];
  let [searching, stop] = [Promise.resolve(), new AbortController()];

  const setOpen = (isOpen: boolean): void => {
    list.hidden = !isOpen;
    input.ariaExpanded = String(isOpen);
  };
  const choose = (at: number): void => {
    chosen = (at + found.length) % found.length;
    for (const [i, item] of [...list.children].entries()) item.ariaSelected = String(i === chosen);
    input.setAttribute("aria-activedescendant", `found-${chosen}`);
    list.children[chosen]?.scrollIntoView({ block: "nearest" });
  };
  const open = (vertex: Vertex | undefined): void => {
    if (!vertex) return;
    [input.value, found] = ["", []];
    setOpen(false);
    location.hash = vertexAddress(vertex);
  };
  const search = async (signal: AbortSignal): Promise<void> => {
    const text = input.value.trim();
    let problem = "Nothing has that in its name.";
    found = [];
    try {
      if (text) await stateWhen(isRead, signal);
      if (text) found = await get<Vertex[]>("search", { text }, signal);
    } catch (error) {
      if (signal.aborted) return;
      problem = (error as Error).message;
    }
    fill(list, found.length > 0 ? found.map(option) : h("li", { class: "none" }, problem));
    setOpen(text !== "" && document.activeElement === input);
    choose(0);
  };

  input.addEventListener("input", () => {
    stop.abort();
    stop = new AbortController();
    searching = search(stop.signal);
  });
  input.addEventListener("keydown", (event) => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (event.key === "Escape") setOpen(false);
    if (event.key === "Enter" && !event.isComposing) searching.then(() => open(found[chosen]));
    if (!step || found.length === 0) return;
    event.preventDefault();
    setOpen(true);
    choose(chosen + step);
  });
  input.addEventListener("blur", () => setOpen(false));
  // Not on click, before which the field would lose the focus and the list close.
  list.addEventListener("mousedown", (event) => {
    event.preventDefault();
    open(found[[...list.children].findIndex((item) => item.contains(event.target as Node))]);
  });
  addEventListener("keydown", (event) => {
    const isTyping = (event.target as Element).closest("input, select, [contenteditable]");
    if (event.key !== "/" || isTyping) return;
    event.preventDefault();
    input.focus();
  });
}
