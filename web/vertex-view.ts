import { amount, capitalised, counted, listed, percent, whole } from "../src/base/text/wording.ts";
import type { Kind } from "../src/hypergraph/kinds.ts";
import type { Example, Vertex, VertexView } from "../src/serve/explore/protocol.ts";
import { address, cypherAddress, vertexAddress } from "./addresses.ts";
import { type Child, fill, h, table } from "./dom.ts";
import { fan } from "./fan.ts";
import { dot, vertexLink } from "./parts.ts";
import { apiAddress, get } from "./server.ts";
import { isRead, stateWhen } from "./state.ts";

const plural = (kinds: Kind[], conjunction?: string): string =>
  listed(
    kinds.map((kind) => `${kind}s`),
    conjunction,
  );

export async function showVertex(
  main: HTMLElement,
  kind: Kind,
  params: URLSearchParams,
  signal: AbortSignal,
): Promise<void> {
  await stateWhen(isRead, signal);
  const asked = { ...Object.fromEntries(params), kind };
  const view = await get<VertexView>("vertex", asked, signal);
  const { vertex, via, variant, neighbours } = view;
  // Surfing on keeps the projection and the variant.
  const choices = { via: String(via), variant };
  const picture = h("figure");
  const rows = neighbours.map((each) => [
    h("span", { class: "named" }, dot(each.community), vertexLink(each, choices)),
    whole(each.shared),
    percent(each.shared / view.connectors, 0),
    whole(each.degree),
  ]);
  const strongest =
    neighbours.length === 0
      ? h("p", {}, `It shares no ${listed(via, "or")} with another ${kind}.`)
      : h(
          "div",
          { class: "pair" },
          picture,
          table(
            [
              capitalised(kind),
              `Shared ${plural(via)}`,
              `Of its ${whole(view.connectors)}`,
              "Taggings",
            ],
            rows,
            [1, 2, 3],
            "Strongest neighbours",
          ),
        );
  fill(
    main,
    head(view),
    vertex.degree === 0
      ? h("p", {}, `Pruning removes every tagging of this ${kind}.`)
      : [
          h(
            "div",
            { class: "columns" },
            figures(view),
            view.partners.map((each) => partners(each, variant)),
          ),
          h(
            "section",
            {},
            h("div", { class: "head" }, h("h2", {}, "Strongest neighbours"), projections(view)),
            strongest,
          ),
        ],
    queries(view.queries, apiAddress("vertex", asked)),
  );
  if (neighbours.length === 0) return;
  const caption = `A thicker line is more shared ${plural(via)}, a larger dot more taggings, and a colour a topic. Click one to move on.`;
  const addressOf = (each: Vertex): string => vertexAddress(each, choices);
  const observer = new ResizeObserver(() => draw());
  let drawnWidth = 0;
  const draw = (): void => {
    if (picture.clientWidth === drawnWidth) return;
    drawnWidth = picture.clientWidth;
    fill(picture, fan(view, drawnWidth, addressOf), h("figcaption", {}, caption));
  };
  draw();
  observer.observe(main);
  signal.addEventListener("abort", () => observer.disconnect());
}

function choice(
  label: string,
  options: [text: string, href: string, isChosen: boolean][],
): HTMLElement {
  const links = options.map(([text, href, isChosen], at) =>
    h("a", { id: `${label.toLowerCase()}-${at}`, href, "aria-current": isChosen }, text),
  );
  return h("div", { class: "choice", role: "group", "aria-label": label }, links);
}

function head({ vertex, topic, via, variant }: VertexView): HTMLElement {
  const topicLink = topic && [
    " · ",
    dot(topic.id),
    h(
      "a",
      { href: address("", { topic: String(topic.id) }) },
      topic.tags
        .slice(0, 3)
        .map(({ name }) => name)
        .join(", "),
    ),
  ];
  const about = [
    capitalised(vertex.kind),
    vertex.key !== vertex.name && ` ${vertex.key}`,
    ` · ${counted(vertex.degree, "tagging")}${variant === "pruned" ? " after multiple tagging is pruned" : ""}`,
    topicLink,
  ];
  const variants = choice(
    "Variant",
    ["raw", "pruned"].map((name) => [
      capitalised(name),
      vertexAddress(vertex, { via: String(via), variant: name }),
      name === variant,
    ]),
  );
  return h(
    "div",
    { class: "head" },
    h("div", {}, h("h1", { tabindex: -1, dir: "auto" }, vertex.name), h("p", {}, about)),
    variants,
  );
}

function projections({ vertex, figures, via, variant }: VertexView): HTMLElement {
  return choice(
    "Projection",
    figures.map((each) => [
      each.via.length > 1 ? "via both" : `via ${plural(each.via)}`,
      vertexAddress(vertex, { via: String(each.via), variant }),
      String(each.via) === String(via),
    ]),
  );
}

function figures({ vertex: { kind }, figures, variant }: VertexView): HTMLElement {
  const rows = figures.map(({ via, neighbours, expected, reading }) => [
    via.length > 1 ? "either" : `a ${via[0]}`,
    whole(neighbours),
    amount(expected),
    reading,
  ]);
  const usual =
    variant === "raw"
      ? " Multiple tagging, such as giving a whole album the same tags, often leaves fewer."
      : "";
  return h(
    "section",
    {},
    h("h2", {}, "Beside chance"),
    table(
      [`${capitalised(kind)}s that share`, "Found", "By chance", "Difference"],
      rows,
      [1, 2],
      "Neighbours beside chance",
    ),
    h(
      "p",
      { class: "note" },
      `Chance is what a ${kind} with as many taggings would have, if all taggings were dealt at random.${usual}`,
    ),
  );
}

function partners(
  { kind, count, first }: VertexView["partners"][number],
  variant: string,
): HTMLElement {
  const items = first.map((each) =>
    h(
      "li",
      {},
      vertexLink(each, { variant }),
      h("small", { title: "Taggings together" }, `×${whole(each.taggings)}`),
    ),
  );
  const note = `${count > first.length ? "Those with which it has most" : "Each with the number of its"} taggings.`;
  return h(
    "section",
    {},
    h("h2", {}, `Its ${counted(count, kind)}`),
    h("ul", { class: "chips" }, items),
    h("p", { class: "note" }, note),
  );
}

function queries(examples: Example[], twin: string): Child {
  const folds = examples.map((example, at) =>
    h(
      "details",
      { open: at === 0 },
      h("summary", {}, example.title),
      h("pre", { tabindex: 0 }, `${example.cypher}\n// ${example.params}`),
      h("a", { href: cypherAddress(example) }, "Open in the editor"),
    ),
  );
  return h(
    "section",
    {},
    h(
      "div",
      { class: "head" },
      h("h2", {}, "The Cypher of this view"),
      h("a", { href: twin }, "This view as JSON"),
    ),
    folds,
  );
}
