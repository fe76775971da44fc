// A network that can be moved and zoomed, by mouse, touch or keyboard.
import Sigma, { DEFAULT_STYLES } from "sigma";
import { vertexAddress } from "./addresses.ts";
import { cameraControls } from "./camera-controls.ts";
import { fill, h } from "./dom.ts";
import { LABEL, labelsThatFit } from "./labels.ts";
import { extentOf, graphOf, type Network } from "./network-graph.ts";

const FAINT = "#e9e9e9";

/** Draws into `holder`, which must be on the page. It gives a function that zooms to one community, or out. */
export function drawNetwork(
  holder: HTMLElement,
  network: Network,
  signal: AbortSignal,
): (community: number | null) => void {
  const stage = h("div", {
    class: "stage",
    tabindex: 0,
    role: "application",
    "aria-label": `${network.label}. The arrow keys move it, and plus and minus zoom.`,
  });
  fill(holder, stage);
  if (!document.createElement("canvas").getContext("webgl2")) {
    fill(
      holder,
      h("p", { class: "note" }, "The picture needs WebGL 2, which is off in this browser."),
    );
    return () => {};
  }
  const graph = graphOf(network, stage);
  let [hovered, chosen]: [string | null, number | null] = [null, null];
  const isLit = (node: string): boolean =>
    hovered === null
      ? chosen === null || graph.getNodeAttribute(node, "community") === chosen
      : node === hovered || graph.areNeighbors(node, hovered);
  let named = new Set<string>();
  const sigma = new Sigma(graph, stage, {
    styles: {
      nodes: [
        DEFAULT_STYLES.nodes,
        {
          labelFont: LABEL.font,
          labelSize: LABEL.size,
          labelPosition: "above",
          labelColor: "#1a1a1a",
          labelBackgroundColor: "#ffffffd0",
          labelBackgroundPadding: 1,
          cursor: "pointer",
        },
      ],
      edges: [DEFAULT_STYLES.edges],
    },
    nodeReducer: (node, data) =>
      isLit(node)
        ? { ...data, labelVisibility: named.has(node) || node === hovered ? "visible" : "hidden" }
        : { ...data, color: FAINT, labelVisibility: "hidden", zIndex: -1 },
    edgeReducer: (edge, data) => {
      const ends = graph.extremities(edge);
      const isShown = ends.every(isLit) && (hovered === null || ends.includes(hovered));
      return isShown ? data : { ...data, visibility: "hidden" };
    },
    settings: {
      itemSizesReference: "screen",
      zoomToSizeRatioFunction: (ratio) => ratio ** 0.35,
      minEdgeThickness: 1.3,
      minCameraRatio: 0.03,
      maxCameraRatio: 2,
      stagePadding: 36,
      enableCameraRotation: false,
      allowInvalidContainer: true,
    },
  });
  const sizeOf = (node: string): number => graph.getNodeAttribute(node, "size");
  const bySize = graph.nodes().sort((a, b) => sizeOf(b) - sizeOf(a));
  const redraw = (): void => {
    const others = bySize.filter((node) => isLit(node) && node !== hovered);
    named = labelsThatFit(sigma, hovered === null ? others : [hovered, ...others]);
    sigma.refresh();
  };
  let pause: ReturnType<typeof setTimeout> | undefined;
  const redrawSoon = (): void => {
    clearTimeout(pause);
    pause = setTimeout(redraw, 80);
  };
  signal.addEventListener("abort", () => {
    clearTimeout(pause);
    sigma.kill();
  });
  sigma.on("resize", redrawSoon).getCamera().on("updated", redrawSoon);
  redraw();
  const hover = (node: string | null): void => {
    hovered = node;
    redraw();
  };
  sigma.on("enterNode", ({ node }) => hover(node)).on("leaveNode", () => hover(null));
  sigma.on("clickNode", ({ node }) => {
    const vertex = network.vertices[Number(node)];
    if (vertex) location.hash = vertexAddress(vertex);
  });

  const camera = sigma.getCamera();
  holder.append(cameraControls(camera, stage));

  return (community) => {
    chosen = community;
    redraw();
    const places = graph.filterNodes(isLit).flatMap((node) => sigma.getNodeDisplayData(node) ?? []);
    if (community === null || places.length === 0) return void camera.reset();
    const [[left, right], [low, high]] = (["x", "y"] as const).map((axis) =>
      extentOf(places.map((place) => place[axis])),
    );
    const ratio = Math.min(1, Math.max(0.15, 1.5 * Math.max(right - left, high - low)));
    camera.animate({ x: (left + right) / 2, y: (low + high) / 2, ratio });
  };
}
