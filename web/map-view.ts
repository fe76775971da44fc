import { counted, percent } from "../src/base/text/wording.ts";
import type { TagMap, Topic } from "../src/serve/explore/protocol.ts";
import { address } from "./addresses.ts";
import { button, fill, h } from "./dom.ts";
import { drawNetwork } from "./network.ts";
import { colourOf, vertexLink } from "./parts.ts";
import { get } from "./server.ts";
import { stateWhen } from "./state.ts";

const TAGS_OF_A_TOPIC = 5;

export async function showMap(
  main: HTMLElement,
  params: URLSearchParams,
  signal: AbortSignal,
): Promise<void> {
  const heading = h("h1", { tabindex: -1 }, "Map of the tags");
  fill(main, heading);
  const { counts } = await stateWhen(({ hasMap }) => hasMap, signal);
  const { topics, tags, edges, caption } = await get<TagMap>("map", {}, signal);
  const sizes = Object.entries(counts ?? {}).map(([noun, count]) =>
    counted(count, noun.replace(/s$/, "")),
  );
  const head = h("div", { class: "head" }, heading, h("p", {}, sizes.join(" · ")));

  const picture = h("div", { class: "network" });
  const buttons = topics.map(({ id, share }) => {
    const made = button(percent(share, share < 0.0995 ? 1 : 0), () => toggle(id), {
      "aria-label": `Zoom to topic ${id + 1}, with ${percent(share)} of the taggings`,
      title: "Zoom to this topic",
    });
    made.disabled = !tags.some(({ community }) => community === id);
    made.style.setProperty("--colour", colourOf(id));
    return made;
  });
  const item = (topic: Topic): HTMLElement => {
    const links = topic.tags
      .slice(0, TAGS_OF_A_TOPIC)
      .map((tag, at) => [at > 0 && ", ", vertexLink(tag)]);
    return h(
      "li",
      {},
      buttons[topic.id],
      h("span", {}, links, !topic.confirmed && " (not confirmed)"),
    );
  };
  const aside = h(
    "aside",
    {},
    h("h2", {}, counted(topics.length, "topic")),
    h("p", { class: "note" }, "Their shares of the taggings, and tags with most users"),
    h("ol", { class: "topics" }, topics.map(item)),
  );
  if (tags.length === 0) return fill(main, head, h("p", {}, caption), topics.length > 0 && aside);
  const figure = h(
    "figure",
    {},
    picture,
    h("figcaption", {}, `${caption} Click a tag to open it.`),
  );
  fill(main, head, h("div", { class: "map" }, figure, aside));

  const zoomTo = drawNetwork(
    picture,
    { vertices: tags, edges, label: "Map of the tags", isGrouped: true },
    signal,
  );
  let chosen: number | null = null;
  function toggle(id: number): void {
    chosen = id === chosen ? null : id;
    for (const [at, each] of buttons.entries()) each.ariaPressed = String(at === chosen);
    history.replaceState(null, "", address("", { topic: chosen?.toString() }));
    zoomTo(chosen);
    picture.scrollIntoView({ block: "nearest" });
  }
  const asked = topics[Number(params.get("topic") ?? -1)];
  if (asked) toggle(asked.id);
}
