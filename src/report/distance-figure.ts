import { dotChart } from "../display/html/dot-chart.ts";
import { COLOURS, type Figure } from "../display/html/figure.ts";
import { samplingSentence } from "../display/words/samples.ts";
import { projectionName } from "../hypergraph/kinds.ts";
import { VARIANTS } from "../prune/rules.ts";
import type { Report } from "./report.ts";

/** The overview: how far each projection is from chance, before and after pruning. */
export function distanceFigure({ variants, thinned }: Report): Figure {
  const name = "distances";
  const rows = variants.raw.projections.map((projection, index) => ({
    label: projectionName(projection),
    values: [projection, variants.pruned.projections[index], thinned?.projections[index]].map(
      (each) => each?.ks.observedFiniteSize,
    ),
  }));
  const svg = dotChart(
    {
      title: `Distance from chance${samplingSentence(variants) ? ", partly from samples" : ""}`,
      description:
        "The KS distance of each projection to its finite-size prediction, raw and pruned.",
      legend: [
        { label: "raw", colour: COLOURS.ink },
        { label: "pruned", colour: COLOURS.green },
        ...(thinned ? [{ label: "random subset", colour: COLOURS.purple }] : []),
      ],
    },
    "KS distance to finite-size prediction",
    rows,
  );
  const values = VARIANTS.flatMap((variant) =>
    variants[variant].projections.map(({ onto, via, ks, chanceLevel, verdict, observed }) => [
      variant,
      onto,
      via.join(" "),
      ks.observedFiniteSize,
      ks.observedTheory,
      ks.theoryFiniteSize,
      chanceLevel,
      verdict,
      observed.sample?.band ?? 0,
    ]),
  );
  const subset = (thinned?.projections ?? []).map(({ onto, via, ks }) => [
    ...["random subset", onto, via.join(" "), ks.observedFiniteSize, ks.observedTheory],
    ...[null, null, null, 0],
  ]);
  const header =
    "variant onto via ks_observed_finite_size ks_observed_formula ks_formula_finite_size chance_level verdict sampling_band";
  return { name, svg, data: [header.split(" "), ...values, ...subset] };
}
