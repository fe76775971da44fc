// Writes one report from made-up results, and reads its tables, CSV files and charts as a user would.
import { readFileSync } from "node:fs";
import { parseHTML } from "linkedom";
import { beforeAll, describe, expect, test } from "vitest";
import { report } from "../../src/index.ts";
import { drawReport } from "../../src/report/write.ts";
import { csvOf, folder, load } from "../support/files.js";
import {
  byDegree,
  departing,
  distances,
  ensembleWith,
  furtherResults,
  habitsWith,
  thinnedWith,
  topicsWith,
  variantWith,
} from "../support/handmade.js";

const path = folder();
let page;

beforeAll(async () => {
  const raw = variantWith({
    "users via resource": { ...departing(0.6, 0.7, 0.2), formulaApplies: false },
  });
  const pruned = variantWith({ "users via resource": distances(0.04) }, { user: 48, reached: 100 });
  pruned.degrees.user = byDegree({ 5: 36, 10: 12 });
  // A real report supplies the fields that are not made up.
  const { store } = await load(csvOf([["u", "r", "t"]]));
  const real = await report(store, { out: folder()(), brief: true, threads: 1 });
  const ensembles = { raw: ensembleWith([0.05]), pruned: ensembleWith([0.85]) };
  const habits = habitsWith(raw, {
    "users via resource": [0.28],
    "resources via tag": [0.2, 0.02],
  });
  const more = {
    ensembles,
    habits,
    topics: topicsWith(habits),
    thinned: thinnedWith(0.3, 0.35),
    ...furtherResults(),
  };
  const content = { ...real.report, variants: { raw, pruned }, ...more };
  await (await drawReport(content, {}))(path());
  page = parseHTML(readFileSync(path("report.html"), "utf8")).document;
});

const all = (selector, within = page) => [...within.querySelectorAll(selector)];
const textOf = (element) => element.textContent.replace(/\s+/g, " ").trim();

describe("tables", () => {
  const rowsOf = (id) => all(`#${id} tr`).map((row) => all("th, td", row).map(textOf).join(" | "));

  test("the overview marks where the formula fails", () => {
    expect(rowsOf("overview").slice(0, 3)).toEqual([
      "Projection | Raw | Pruned | Subset",
      "users via resource | 0.60 departs † | 0.04 as chance | 0.30",
      "users via tag | 0.01 as chance | 0.01 as chance | 0.30",
    ]);
  });

  test("the ladder has each rung's verdict, and then the steps between them", () => {
    const rows = rowsOf("explanation");
    // Agreement is not nested, and so is no rung.
    expect(rows[0]).toBe("Projection | Degrees only | Users' habits | Topics");
    expect(rows[1]).toBe("users via resource | 0.60 departs | 0.28 departs | 0.14 departs");
    expect(rows[5]).toBe("resources via tag | 0.01 as chance | 0.20 departs | 0.10 departs");
    // 0.70 − 0.60, and 0.60 − 0.28.
    expect(rows[11]).toBe("users via resource | 0.70 | 0.10 | 0.32 | 0.14 | 0.14 | 0.13");
    expect(rows[15]).toBe("resources via tag | 0.03 | 0.02 | −0.19 | 0.10 | 0.10 | 0.13");
    // Of nine: 0.70 + 8 × 0.03 = 0.94; 0.60 + 8 × 0.01 = 0.68; 0.48 + 7 × 0.01 = 0.55; and half of that.
    expect(textOf(all("#explanation summary span")[0])).toBe(
      "On average the data is 0.10 from the paper's formula. Finite size takes that to 0.08, multiple tagging to 0.06 and topics to 0.03.",
    );
    const text = textOf(all("#explanation")[0]);
    expect(text).toContain(
      "from chance is 0.08, and that from users' habits 0.06. That fall, of 50%,",
    );
    expect(text).toContain(
      "mean distance of 0.03 from the data, and with shuffled topics at 0.05.",
    );
  });

  test("the first screen's bars are the mean distances of the nested rungs, on a scale that ends at 0.5", () => {
    // 0.94, 0.68, 0.55 and 0.275, each over 9, and times 380 / 0.5.
    expect(all("#ladder .bar").map((bar) => Number(bar.getAttribute("width")))).toEqual([
      79.4, 57.4, 46.4, 23.2,
    ]);
    expect(all("#ladder svg")[0].getAttribute("aria-label")).toContain(
      "The paper's formula: 0.10. Degrees only: 0.08. Users' habits: 0.06. Topics: 0.03.",
    );
    expect(textOf(all("#ladder svg")[0])).toContain("shuffled topics: 0.05");
  });

  test("degrees", () => {
    // (30 × 10 + 15 × 20 + 5 × 80) / 50 = 20, and (36 × 5 + 12 × 10) / 48 = 6.25.
    expect(rowsOf("degrees-user")).toEqual([
      " | Users | Mean | Highest",
      "raw | 50 | 20.0 | 80",
      "pruned | 48 | 6.3 | 10",
    ]);
  });

  test("a projection has each prediction in its own column", () => {
    expect(rowsOf("projection-user-via-resource-raw")).toEqual([
      " | Observed | Finite-size | Formula",
      "Mean degree | 2.0 | 1.3 | 1.5",
      "KS to observed |  | 0.60 | 0.70",
      "Mean KS of shuffles |  | 0.04 | 0.07",
      "p-value |  | 0.05 | 0.25",
    ]);
    expect(rowsOf("projection-user-via-resource-pruned").at(-1)).toBe("p-value |  | 0.85 | 0.25");
  });

  test("two kinds", () => {
    expect(rowsOf("pairs")).toEqual([
      "Mean degree | Data | Formula | KS",
      "users, raw | 2.0 | 0.8 | 0.50",
      "tags, raw | 2.5 | 0.6 | 0.75",
      "tags, pruned | 2.5 | 0.6 | 0.75",
    ]);
  });

  test("components", () => {
    const rows = rowsOf("components-raw");
    expect(rows[1]).toMatch(/^All kinds: 7 components; Σ = 0.400 < 2/);
    expect(rows[1]).toMatch(/233 vertices in the largest; 260 to 280 in shuffles; p = 0.1$/);
    // 45/50, 150/200 and 38/40.
    expect(rows.slice(2, 5)).toEqual([
      "users | 45 | 90.00% | 99.00%",
      "resources | 150 | 75.00% | 98.00%",
      "tags | 38 | 95.00% | 97.00%",
    ]);
    expect(rows[8]).toMatch(/^Users and tags: 31 components; Σ = 1.200 ≥ 1/);
  });

  test("percolation is read where half, or 99%, are kept", () => {
    // 0.8 × 0.5, and 0.8 × 0.99.
    expect(rowsOf("percolation-tag-random")).toEqual([
      "Rule | vertex | tagging",
      "Half go: measured | 40.0% | 40.0%",
      "Half go: predicted | 50.0% | 50.0%",
      "Giant cluster above | always | 12.50%",
    ]);
    expect(rowsOf("percolation-tag-highest")[1]).toBe("Top 1% go: measured | 79.2% | 79.2%");
    // Where resources are removed, users are shown, and their share is half as large.
    expect(rowsOf("percolation-resource-random")[1]).toBe("Half go: measured | 20.0% | 20.0%");
  });

  test("attribution ends with the widest range over the seeds", () => {
    // 0.45 − 0.42.
    expect(rowsOf("attribution-by-pruning")[1]).toBe(
      "users via resource | 0.70 | −0.10 | 0.45 | 0.30 | 0.05 | as chance | 0.030",
    );
    expect(textOf(all("#attribution-by-pruning p")[0])).toContain(
      "The mean gap is 0.70: −0.10 goes with finite size, 0.45 with many tags on one resource, 0.30 with one tag on many resources, and 0.05 remains.",
    );
  });

  test("departures and multiple taggers", () => {
    // Pruning removes 60 of the 80.
    expect(rowsOf("departures")).toEqual([
      "Group | Accounts | Taggings in common | On resources",
      "ann, anne | 2 | 12 | 6",
      "Tags via user and resource | Taggings | Neighbours | By degrees | Score | By habits | Score",
      "jazz | 25 | 4 | 16.0 | −6.0 | 7.0 | −1.5",
      "Multiple tagger | Taggings | Resources | Tags | Pruned",
      "bulk 7 | 80 | 30 | 5 | 75.0%",
    ]);
  });

  test("a topic's tags, share and size", () => {
    expect(rowsOf("communities")).toContain(
      "0 | jazz, swing Best known: Kind of Blue. Most active users: ann. | 4.5% | 3.0× | 2 | 20 | 12",
    );
  });

  test("a pair's p-value is below the power of ten that is shown", () => {
    // 10^−6.5 is below 10^−6, but not below 10^−7.
    expect(rowsOf("communities").at(-1)).toBe("jazz and swing | 12 | 2.5 | 10−6");
  });

  test("the timeline", () => {
    expect(rowsOf("timeline")).toEqual([
      "Year | Taggings | Users | Resources | Tags | New tags | By volume | Tags so far | By volume",
      "2020 | 400 | 20 | 90 | 30 | 30 | 28 | 30 | 28",
      "2021 | 600 | 45 | 120 | 35 | 12 | 14 | 42 | 42",
      "Year | Multiple tagging | By volume | Largest component | By volume | KS raw | By volume | KS pruned | By volume",
      "2020 | *25.0% | 8.0% | 50.0% | 55.0% | 0.40 | 0.30 | – | –",
      "2021 | 10.0% | 11.0% | 75.0% | 70.0% | 0.60 | 0.50 | 0.20 | 0.15",
    ]);
  });
});

describe("a figure's CSV file", () => {
  const linesOf = (name) => readFileSync(path("figures", `${name}.csv`), "utf8").split(/\r?\n/);

  test.each(
    Object.entries({
      // 50, 20 and 5 of the 50 users have at least these degrees.
      "degrees-user": [
        "variant,degree,vertices,share_at_least",
        "raw,10,30,1",
        "raw,20,15,0.4",
        "raw,80,5,0.1",
        "pruned,5,36,1",
        "pruned,10,12,0.25",
      ],
      distances: [
        "variant,onto,via,ks_observed_finite_size,ks_observed_formula,ks_formula_finite_size,chance_level,verdict,sampling_band",
        "raw,user,resource,0.6,0.7,0.2,0.05,departs,0",
      ],
      // 30, 40 and 50 of the 50 have at most these degrees.
      "projection-user-via-resource-raw": [
        "series,degree,share_at_most",
        ...["1,0.6", "2,0.8", "5,1"].map((point) => `observed,${point}`),
        ...["0,0.25", "1,0.5", "2,1"].map((point) => `finite-size prediction,${point}`),
        ...["0,0.1", "1,0.4", "2,1"].map((point) => `formula,${point}`),
        '"shuffles, low",1,0.5',
        '"shuffles, high",3,0.5',
        "users' habits,1,0.5",
        "users' habits,4,1",
        "topics,1,0.5",
        "topics,4,1",
        "formula on distinct partners,0,0.2",
      ],
      // 25 of 50 users, and 10 of 40 tags, have one neighbour.
      "pair-user-tag-via-tagging": [
        "kind,series,degree,share_at_most",
        ...["observed,1,0.5", "observed,3,1", "formula,0,0.2", "formula,1,1"].map(
          (r) => `user,${r}`,
        ),
        ...["observed,1,0.25", "observed,3,1", "formula,0,0.4", "formula,1,1"].map(
          (r) => `tag,${r}`,
        ),
      ],
      // 45/48 and 100/200.
      "components-pruned": [
        "kinds,components,kind,in_largest,measured_share,predicted_share",
        "user resource tag,7,user,45,0.9375,0.99",
        "user resource tag,7,resource,100,0.5,0.98",
      ],
      "percolation-tag-random": [
        "rule,kept,measured_user,measured_resource,measured_tag,predicted_user,predicted_resource,predicted_tag",
        "vertex,0,0,0,0,0,0,0",
        "vertex,0.01,0.004,0.008,0.002,0.005,0.01,0.0025",
      ],
      attribution: [
        "onto,via,gap,cause,part,lowest_over_seeds,highest_over_seeds",
        "user,resource,0.7,finite size,-0.1,-0.1,-0.1",
        "user,resource,0.7,many tags on one resource,0.45,0.42,0.45",
      ],
      "timeline-size": ["year,taggings,resources", "2020,400,90", "2021,600,120"],
      "timeline-shares": [
        "year,giant_share,multiple_tagging,giant_share_volume_mean,giant_share_volume_low,giant_share_volume_high,multiple_tagging_volume_mean,multiple_tagging_volume_low,multiple_tagging_volume_high",
        "2020,0.5,0.25,0.55,0.45,0.8,0.08,0.05,0.15",
        "2021,0.75,0.1,0.7,0.45,0.8,0.11,0.05,0.15",
      ],
      "timeline-distance": [
        "year,raw,pruned,raw_volume_mean,raw_volume_low,raw_volume_high,pruned_volume_mean,pruned_volume_low,pruned_volume_high",
        "2020,0.4,,0.3,0.25,0.55,,,",
        "2021,0.6,0.2,0.5,0.25,0.55,0.15,0.1,0.2",
      ],
      "timeline-vocabulary": [
        "year,tags_so_far,new_tags,tags_so_far_volume_mean,tags_so_far_volume_low,tags_so_far_volume_high,new_tags_volume_mean,new_tags_volume_low,new_tags_volume_high",
        "2020,30,30,28,24,42,28,10,32",
        "2021,42,12,42,24,42,14,10,32",
      ],
    }),
  )("%s starts with the right rows", (name, lines) => {
    expect(linesOf(name).slice(0, lines.length)).toEqual(lines);
  });
});

describe("a chart's dots, read against its axis", () => {
  /** For each series, its values to two decimals, on an axis that runs from 0 to 1. */
  function dotsOf(name, axis) {
    const [chart] = all(`figure[id="${name}"]`);
    const ticks = all(`[aria-label="${axis}-axis tick label"] text`, chart);
    expect([ticks[0], ticks.at(-1)].map(textOf).map(Number)).toEqual([0, 1]);
    const [zero, one] = [ticks[0], ticks.at(-1)].map(
      (tick) => tick.getAttribute("transform").match(/[\d.]+/g)[axis === "x" ? 0 : 1],
    );
    const valueOfDot = (dot) => (dot.getAttribute(`c${axis}`) - zero) / (one - zero);
    return all('[aria-label="dot"]', chart).map((series) =>
      all("circle", series).map((dot) => Math.round(100 * valueOfDot(dot)) / 100),
    );
  }

  test("distances", () => {
    const [pruned, raw] = dotsOf("distances", "x");
    expect([raw[0], pruned[0], raw[1]]).toEqual([0.6, 0.04, 0.01]);
  });

  test("components", () => {
    const [predicted, measured] = dotsOf("components-raw", "x");
    expect(measured.slice(0, 3)).toEqual([0.9, 0.75, 0.95]);
    expect(predicted.slice(0, 3)).toEqual([0.99, 0.98, 0.97]);
  });

  test("percolation has dots for what was measured", () => {
    expect(dotsOf("percolation-tag-random", "y").map((dots) => dots.at(-1))).toEqual([0.8, 0.8]);
  });

  test("the timeline has no dot where one cannot tell", () => {
    expect(dotsOf("timeline-distance", "y")).toEqual([[0.4, 0.6], [0.2]]);
  });
});
