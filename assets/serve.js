// Keeps the service's page up to date, and sends what its buttons ask for.
const REFRESH_MS = 1000;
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
  const response = await fetch(new URL(path, here), { method: "POST" }).catch(() => null);
  const answer = await response?.json().catch(() => null);
  tell(response?.ok ? "" : (answer?.error ?? OFFLINE));
  await refresh();
}

for (const type of ["pointerdown", "pointerup", "pointercancel", "contextmenu"]) {
  addEventListener(type, () => {
    pressed = type === "pointerdown";
  });
}
addEventListener("click", ({ target }) => target.dataset?.post && send(target.dataset.post));

for (;;) {
  await new Promise((resolve) => setTimeout(resolve, REFRESH_MS));
  if (!document.hidden) await refresh().catch(() => tell(OFFLINE));
}
