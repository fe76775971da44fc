import { blocks, paragraph, table } from "../../base/text/layout.ts";
import { capitalised, counted, percent } from "../../base/text/wording.ts";
import { KINDS } from "../../hypergraph/kinds.ts";
import { removalName } from "../../hypergraph/removal.ts";
import { type Percolation, type PercolationTheory, thresholdSentence } from "./curves.ts";

/** The steps that are printed, in percent. JSON has all. */
const PRINTED = [100, 99, 98, 95, 90, 80, 70, 60, 50, 40, 30, 20, 10, 5, 2, 1, 0];

export function describePercolation(result: Percolation | PercolationTheory): string {
  const measured = "runs" in result ? result : undefined;
  const varies = result.remove.length > 0;
  const rows = (varies ? PRINTED : [0]).map((step) => [
    ...(varies ? [`${step}%`] : []),
    ...KINDS.flatMap((kind) => [
      ...(measured ? [percent(measured.curve[step].observed[kind], 2)] : []),
      percent(result.curve[step].theory[kind], 2),
    ]),
  ]);
  const header = KINDS.flatMap((kind) => (measured ? [`${kind}s`, "predicted"] : [`${kind}s`]));
  const source = measured ? `over ${counted(measured.runs, "run")}` : "as predicted";
  return blocks(
    paragraph(
      `${capitalised(removalName(result))}, by the ${result.rule} rule. The share of each kind in the largest cluster, ${source}:`,
      "",
    ),
    table([varies ? ["kept", ...header] : header, ...rows], 0),
    paragraph(thresholdSentence(result), ""),
  );
}
