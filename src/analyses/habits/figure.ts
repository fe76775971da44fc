import type { Cell } from "../../base/files/csv.ts";
import { dotChart } from "../../display/html/dot-chart.ts";
import { type Figure, nullColour } from "../../display/html/figure.ts";
import { projectionName } from "../../hypergraph/kinds.ts";
import { type DrawnRungs, drawnRungs, type Habits, type TopicsLadder } from "../../judge/ladder.ts";
import type { RawProjections } from "../../judge/sampling.ts";
import { NULLS } from "../../nulls/all.ts";

/** Each projection's distance from each nested null model. Its data also has the others. */
export function rungFigure(
  raw: RawProjections,
  habits: Habits,
  topics: TopicsLadder | null,
): Figure {
  const drawn = drawnRungs(habits, topics);
  const nested = drawn.filter(({ model }) => model.isNested);
  const fromChance = raw.projections.map(({ ks }) => ks.observedFiniteSize);
  const rows = habits.projections.map((projection, index) => ({
    label: projectionName(projection),
    values: [fromChance[index], ...nested.map(({ rungs }) => rungs[index]?.ks)],
  }));
  const models = [NULLS[0], ...nested.map(({ model }) => model)];
  const svg = dotChart(
    {
      title: "Distance from each null model",
      description: "The KS distance of each projection of the raw data to each null model.",
      legend: models.map(({ name, label }) => ({ label, colour: nullColour(name) })),
    },
    "KS distance",
    rows,
  );

  const { projections } = habits;
  const columnOf = ({ model, rungs }: DrawnRungs): Cell[] => [
    `ks_${model.name}`,
    ...rungs.map((rung) => rung?.ks ?? null),
  ];
  const steps = projections.map((each): [string, number][] => Object.entries(each.steps));
  // Those that need topics are last, so that the other columns are in the same places in every report.
  const columns: Cell[][] = [
    ["onto", ...projections.map(({ onto }) => onto)],
    ["via", ...projections.map(({ via }) => via.join(" "))],
    ["ks_degrees", ...fromChance],
    ...drawn.filter(({ model }) => !("needsTopics" in model)).map(columnOf),
    ["ks_distinct_partners", ...projections.map((each) => each.distinctPartners.ks)],
    ...steps[0].map(([step], place) => [snakeCase(step), ...steps.map((each) => each[place][1])]),
    ...drawn.filter(({ model }) => "needsTopics" in model).map(columnOf),
    ...(topics ? [["ks_shuffled_topics", ...topics.projections.map((each) => each.shuffled)]] : []),
  ];
  const data = columns[0].map((_, row) => columns.map((column) => column[row]));
  return { name: "ladder-projections", svg, data };
}

function snakeCase(name: string): string {
  return name.replace(/[A-Z]/g, (capital) => `_${capital.toLowerCase()}`);
}
