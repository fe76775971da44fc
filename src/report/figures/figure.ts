import { type PlotOptions, plot } from "@observablehq/plot";
import { parseHTML } from "linkedom";
import type { Cell } from "../../text/csv.ts";
import { Markup, markup } from "../markup.ts";

export interface Figure {
  /** The name of its SVG and CSV files, without the ending. */
  name: string;
  svg: Markup;
  /** A header, then the plotted values. */
  data: Cell[][];
}

/** From the Okabe–Ito palette. Series also differ in dash or shape, for print in grey. */
export const COLOURS = {
  ink: "#1a1a1a",
  blue: "#0072b2",
  vermilion: "#d55e00",
  green: "#009e73",
  gap: "#b5b5b5",
  shade: "#eeeeee",
};

export interface Series {
  label: string;
  colour: string;
  /** A line with this dash pattern, "none" for solid; or else a dot. */
  dash?: string;
  hollow?: boolean;
}

export interface Frame {
  title: string;
  /** For those who cannot see it. */
  description: string;
  legend: Series[];
}

const FONT = "Helvetica, Arial, 'Liberation Sans', sans-serif";
const FONT_SIZE = 13;
/** The title and the legend lie in the top margin, so that the SVG file stands alone. */
const TOP_MARGIN = 56;

const { document } = parseHTML("<!doctype html><html></html>");

export function drawSvg(
  { title, description, legend }: Frame,
  options: PlotOptions & { width: number; height: number },
): Markup {
  const { width, height } = options;
  const chart = plot({
    document,
    marginTop: TOP_MARGIN,
    marginRight: 20,
    marginBottom: 44,
    marginLeft: 56,
    ...options,
  });
  // Plot's own style rules and root are for web pages. Editors of vector graphics want attributes.
  chart.querySelector("style")?.remove();
  const body = chart.innerHTML.replace(/(\d\.\d\d)\d+(?=[,LM)"])/g, "$1");
  return markup`<svg xmlns="http://www.w3.org/2000/svg" role="img" aria-label="${title}. ${description}" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" font-family="${FONT}" font-size="${FONT_SIZE}" color="${COLOURS.ink}" fill="${COLOURS.ink}">
<rect width="${width}" height="${height}" fill="#ffffff"/>
<text x="4" y="16" font-size="14" font-weight="bold">${title}</text>
${legendOf(legend)}
<g text-anchor="middle">${new Markup(body)}</g>
</svg>`;
}

/** No font is at hand to measure with, so this goes by Helvetica's narrow and ordinary letters. */
function textWidth(text: string): number {
  const narrow = text.replace(/[^fijlrt -]/g, "").length;
  return Math.ceil(FONT_SIZE * (0.57 * text.length - 0.3 * narrow));
}

function legendOf(legend: Series[]): Markup[] {
  let x = 4;
  return legend.map(({ label, colour, dash, hollow }) => {
    const start = x;
    const textStart = start + (dash ? 30 : 16);
    x = textStart + textWidth(label) + 16;
    const swatch = dash
      ? markup`<path d="M${start},36h25" stroke="${colour}" stroke-width="2" stroke-dasharray="${dash}"/>`
      : markup`<circle cx="${start + 6}" cy="36" r="4.5" stroke="${colour}" stroke-width="1.5" fill="${hollow ? "#ffffff" : colour}"/>`;
    return markup`${swatch}<text x="${textStart}" y="40">${label}</text>`;
  });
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
