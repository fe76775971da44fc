import { type PlotOptions, plot } from "@observablehq/plot";
import { parseHTML } from "linkedom";
import type { NullName } from "../../nulls/all.ts";
import { NULL_NAMES } from "../../nulls/all.ts";
import { type Content, Markup, markup } from "./markup.ts";
import type { Figure } from "./parts.ts";

export type { Figure };

/** From the Okabe–Ito palette. Series also differ in dash or shape, for print in grey. */
export const COLOURS = {
  ink: "#1a1a1a",
  blue: "#0072b2",
  vermilion: "#d55e00",
  green: "#009e73",
  sky: "#c5e1f3",
  orange: "#e69f00",
  purple: "#a2559c",
  gap: "#b5b5b5",
  shade: "#eeeeee",
};

const NULL_COLOURS = [COLOURS.blue, COLOURS.green, COLOURS.orange, "#56b4e9", "#7a5c00"];

/** A null model has the same colour in every figure. */
export function nullColour(name: NullName): string {
  return NULL_COLOURS[NULL_NAMES.indexOf(name) % NULL_COLOURS.length];
}

export interface Series {
  label: string;
  colour: string;
  /** A line with this dash pattern, "none" for solid; or else a dot. */
  dash?: string;
  hollow?: boolean;
  diamond?: boolean;
  /** An area, in place of the dot. */
  filled?: boolean;
}

export interface Frame {
  title: string;
  /** For those who cannot see it. */
  description: string;
  legend: Series[];
  /** A longer legend to leave room for, so that the chart lines up with the one beside it. */
  roomFor?: Series[];
}

const FONT = "Helvetica, Arial, 'Liberation Sans', sans-serif";
const FONT_SIZE = 13;
/** The title and the legend lie in the top margin, so that the SVG file stands alone. */
const TOP_MARGIN = 56;
const LEGEND_LINE = 18;
const LONGEST_LABEL = 22;

const { document } = parseHTML("<!doctype html><html></html>");

/** `extra` is drawn over the chart. */
export function drawSvg(
  frame: Frame,
  options: PlotOptions & { width: number; height: number },
  extra: Content = false,
): Markup {
  const { width, marginTop = TOP_MARGIN } = options;
  const wrapped = LEGEND_LINE * (legendOf(frame.roomFor ?? frame.legend, width).lines - 1);
  const height = options.height + wrapped;
  const chart = drawPlot({ ...options, height, marginTop: marginTop + wrapped });
  return framed(frame, width, height, [chart, extra]);
}

/** A chart's marks and axes, without a root element. */
export function drawPlot(options: PlotOptions): Markup {
  const chart = plot({ document, marginRight: 20, marginBottom: 44, marginLeft: 56, ...options });
  // Plot's own style rules and root are for web pages. Editors of vector graphics want attributes.
  chart.querySelector("style")?.remove();
  const body = chart.innerHTML.replace(/(\d\.\d\d)\d+(?=[,LM)"])/g, "$1");
  return markup`<g text-anchor="middle">${new Markup(body)}</g>`;
}

export function framed(
  { title, description, legend }: Frame,
  width: number,
  height: number,
  body: Content,
): Markup {
  return markup`<svg xmlns="http://www.w3.org/2000/svg" role="img" aria-label="${title}. ${description}" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" font-family="${FONT}" font-size="${FONT_SIZE}" color="${COLOURS.ink}" fill="${COLOURS.ink}">
<rect width="${width}" height="${height}" fill="#ffffff"/>
<text x="4" y="16" font-size="14" font-weight="bold">${title}</text>
${legendOf(legend, width).items}
${body}
</svg>`;
}

/** No font is at hand to measure with, so this goes by Helvetica's narrow, ordinary and wide letters. */
export function textWidth(text: string): number {
  const narrow = text.replace(/[^fijlrt -]/g, "").length;
  const wide = text.replace(/[^mwA-Z@%&\u1100-\uffff]/g, "").length;
  return Math.ceil(FONT_SIZE * (0.57 * text.length - 0.3 * narrow + 0.4 * wide));
}

/** Users' text for a figure: short, and without the control characters that XML forbids. */
export function shortLabel(text: string): string {
  const characters = [...text.replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, "\ufffd")];
  return characters.length > LONGEST_LABEL
    ? `${characters.slice(0, LONGEST_LABEL - 1).join("")}…`
    : characters.join("");
}

function legendOf(legend: Series[], width: number): { items: Markup[]; lines: number } {
  let [x, lines] = [4, 1];
  const items = legend.map(({ label, colour, dash, hollow, diamond, filled }) => {
    const indent = dash ? 30 : 16;
    if (x > 4 && x + indent + textWidth(label) > width) [x, lines] = [4, lines + 1];
    const [start, y] = [x, 36 + LEGEND_LINE * (lines - 1)];
    x += indent + textWidth(label) + 16;
    const text = markup`<text x="${start + indent}" y="${y + 4}">${label}</text>`;
    if (diamond)
      return markup`<path d="M${start + 1},${y}l5,-5l5,5l-5,5z" fill="${colour}"/>${text}`;
    if (filled)
      return markup`<rect x="${start}" y="${y - 6}" width="12" height="12" fill="${colour}"/>${text}`;
    return dash
      ? markup`<path d="M${start},${y}h25" stroke="${colour}" stroke-width="2" stroke-dasharray="${dash}"/>${text}`
      : markup`<circle cx="${start + 6}" cy="${y}" r="4.5" stroke="${colour}" stroke-width="1.5" fill="${hollow ? "#ffffff" : colour}"/>${text}`;
  });
  return { items, lines };
}

export const X_AXIS = { labelAnchor: "center", labelArrow: "none", labelOffset: 38 } as const;
export const Y_AXIS = { labelAnchor: "center", labelArrow: "none", labelOffset: 52 } as const;

/** The powers of ten from `lowest` to `highest`, every other one if they are many. */
export function powersOfTen(lowest: number, highest: number): number[] {
  const first = Math.ceil(Math.log10(lowest) - 1e-9);
  const count = Math.floor(Math.log10(highest) + 1e-9) - first + 1;
  const powers = Array.from({ length: count }, (_, i) => first + i);
  return powers.filter((power) => count <= 9 || power % 2 === 0).map((power) => 10 ** power);
}

/** 0, 1, 10, 10², 10⁻³. */
export function powerLabel(value: number): string {
  if (value === 0 || value === 1 || value === 10) return String(value);
  const exponent = String(Math.round(Math.log10(value)));
  return `10${exponent.replace("-", "⁻").replace(/\d/g, (digit) => "⁰¹²³⁴⁵⁶⁷⁸⁹"[Number(digit)])}`;
}
