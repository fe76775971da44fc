// Keeps the service's page up to date, and sends what its buttons ask for.
// It is no module, since a module is fetched with an Origin, which behind a proxy may not match Host.
const REFRESH_MS = 1000;
const OWN_PAGE = { "X-Requested-With": "hyperfolk" };
const OFFLINE = "The service does not answer. This is the last that it said.";

const message = document.getElementById("message");
// A page that was opened with a password in its address may not fetch relative to that.
const here = location.origin + location.pathname;
let pressed = false;

function tell(text) {
  message.textContent = text;
  message.hidden = text === "";
}

async function refresh() {
  const response = await fetch(here, { signal: AbortSignal.timeout(10_000) }).catch(() => null);
  if (!response?.ok) return tell(OFFLINE);
  if (message.textContent === OFFLINE) tell("");
  const page = new DOMParser().parseFromString(await response.text(), "text/html");
  // Replacing a button between the press and the release would swallow the click.
  if (pressed) return;
  for (const part of document.querySelectorAll("[data-live]")) {
    const fresh = page.getElementById(part.id);
    if (!part.isEqualNode(fresh)) replace(part, fresh);
  }
}

function replace(part, fresh) {
  const focused = part.contains(document.activeElement) && document.activeElement;
  const scrolled = part.querySelector(".scroll")?.scrollLeft ?? 0;
  part.replaceWith(fresh);
  fresh.querySelector(".scroll")?.scrollTo(scrolled, 0);
  [...fresh.querySelectorAll("a, button")]
    .find((control) => control.isEqualNode(focused || null))
    ?.focus({ preventScroll: true });
}

async function send(path) {
  const response = await fetch(new URL(path, here), { method: "POST", headers: OWN_PAGE }).catch(
    () => null,
  );
  tell(response?.ok ? "" : await refusal(response));
  await refresh();
}

async function refusal(response) {
  if (!response) return OFFLINE;
  const answer = await response.json().catch(() => null);
  return answer?.error ?? `The request was refused, with status ${response.status}.`;
}

for (const type of ["pointerdown", "pointerup", "pointercancel", "contextmenu"]) {
  addEventListener(type, () => {
    pressed = type === "pointerdown";
  });
}
addEventListener("click", ({ target }) => target.dataset?.post && send(target.dataset.post));

async function keepFresh() {
  if (!document.hidden) await refresh().catch(() => tell(OFFLINE));
  setTimeout(keepFresh, REFRESH_MS);
}
setTimeout(keepFresh, REFRESH_MS);
