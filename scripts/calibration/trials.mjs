import { betweenRows } from "./between.mjs";
import { departureRows } from "./departures.mjs";
import { withHarness } from "./harness.mjs";
import { ensembleRows, uniformityRow } from "./p-values.mjs";
import { sampleRows } from "./samples.mjs";
import { structurePValues } from "./structure-p-values.mjs";
import { timelineRows } from "./timeline-changes.mjs";
import { topicRows } from "./topics.mjs";
import { validatedPairRows } from "./validated-pairs.mjs";
import { albumRows, plantedRows, randomRows } from "./verdicts.mjs";

const harnessed = (rows) => (size) => withHarness((harness) => rows(harness, size));

/** By name. Each takes `{ quick }`, is seeded, and gives rows of [trial, result, passed]. */
export const TRIALS = {
  random: harnessed(randomRows),
  planted: harnessed(plantedRows),
  albums: harnessed(albumRows),
  between: harnessed(betweenRows),
  pairs: validatedPairRows,
  topics: topicRows,
  departures: departureRows,
  timeline: timelineRows,
  samples: harnessed(sampleRows),
  ensemble: harnessed(ensembleRows),
  async structure(size) {
    const pValues = await structurePValues(size);
    // A set has eight measures.
    return Object.entries(pValues).map(([name, values]) =>
      uniformityRow(`\`structure\`, \`${name}\``, values, values.length / 8),
    );
  },
};
