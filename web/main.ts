import { KINDS } from "../src/hypergraph/kinds.ts";
import { currentView } from "./addresses.ts";
import { showCypher } from "./cypher-view.ts";
import { fill, find, h } from "./dom.ts";
import { showMap } from "./map-view.ts";
import { startSearch } from "./search.ts";
import { showVertex } from "./vertex-view.ts";

let leave = new AbortController();

/** A view stops its work, and frees its pictures, when its signal is aborted. */
async function show(isFirst: boolean): Promise<void> {
  leave.abort();
  leave = new AbortController();
  const { signal } = leave;
  const { view, params } = currentView();
  const main = find("main");
  for (const link of document.querySelectorAll("nav a"))
    link.ariaCurrent = link.getAttribute("href") === `#/${view}` ? "page" : null;
  const focused = main.contains(document.activeElement) ? document.activeElement?.id : "";
  main.ariaBusy = "true";
  try {
    const kind = KINDS.find((each) => each === view);
    if (kind) await showVertex(main, kind, params, signal);
    else await (view === "cypher" ? showCypher : showMap)(main, params, signal);
  } catch (error) {
    if (signal.aborted) return;
    const message = error instanceof Error ? error.message : String(error);
    fill(
      main,
      h("h1", { tabindex: -1 }, "This cannot be shown"),
      h("p", { class: "error" }, message),
    );
  }
  main.ariaBusy = null;
  const heading = find("h1");
  document.title = `${heading.textContent} · ${find("#title").textContent} · hyperfolk`;
  // After a choice within a view the focus stays on it. Otherwise it goes to the new heading.
  const kept = focused ? document.getElementById(focused) : null;
  if (isFirst) return;
  (kept ?? heading).focus({ preventScroll: true });
  if (!kept) scrollTo(0, 0);
}

startSearch(find("#search"));
addEventListener("hashchange", () => show(false));
show(true);
