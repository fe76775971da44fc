// The expected figures come from a separate implementation in NumPy, with two or three draws each.
import { beforeEach, expect, test } from "vitest";
import { seededRandom } from "../../src/base/random.ts";
import { PROJECTIONS } from "../../src/hypergraph/kinds.ts";
import { ingest } from "../../src/index.ts";
import { ksDistance, largestGap, observedCurve } from "../../src/judge/statistics/ks-distance.ts";
import { measureProjection } from "../../src/measure/projection/projection.ts";
import { measureStructure } from "../../src/measure/structure/structure.ts";
import { nullModel } from "../../src/nulls/all.ts";
import { predictOnDistinctPartners } from "../../src/predict/distinct-partners.ts";
import { readHypergraph } from "../../src/store/hypergraph.ts";
import { Store } from "../../src/store/store.ts";
import { folder } from "../support/files.js";
import { dataPath, needsRealData } from "../support/real-data.js";
import { meanAndDeviation } from "../support/samples.js";

beforeEach(needsRealData);

const RESOURCES_VIA_TAG = { onto: "resource", via: ["tag"] };
const [USER_RESOURCE_CORRELATION, AGREEMENT] = [3, 6];

async function graphIn(name) {
  const path = folder()("store.db");
  await ingest(path, dataPath(name));
  return Store.use(path, {}, (store) =>
    store.read(async (db) => (await readHypergraph(db, {})).graph),
  );
}

const degreesIn = (graph, spec) => measureProjection(graph, spec).histogram;
const distance = (graphs, spec) =>
  largestGap(...graphs.map((graph) => observedCurve(degreesIn(graph, spec)))).distance;
const meanDistance = (graphs) =>
  meanAndDeviation(PROJECTIONS.map((spec) => distance(graphs, spec))).mean;
const expectNear = (actual, reference) =>
  expect(Math.abs(actual - reference), `${actual} against ${reference}`).toBeLessThan(0.03);

test("Last.fm departs from habits by agreement", async () => {
  const [graph, random] = [await graphIn("hetrec2011-lastfm-2k.zip"), seededRandom(1)];
  const habits = nullModel("habits").draw(graph, random).graph;
  expectNear(meanDistance([graph, habits]), 0.16);
  expectNear(distance([graph, habits], RESOURCES_VIA_TAG), 0.41);
  expectNear(
    distance([graph, nullModel("agreement").draw(graph, random).graph], RESOURCES_VIA_TAG),
    0.04,
  );
  expectNear(measureStructure(graph, random)[AGREEMENT].value, 0.41);
  expectNear(measureStructure(habits, random)[AGREEMENT].value, 0.15);
  const index = PROJECTIONS.findIndex(({ onto, via }) => onto === "resource" && via.length === 2);
  const predicted = predictOnDistinctPartners(graph)[index];
  expectNear(ksDistance(degreesIn(graph, PROJECTIONS[index]), predicted), 0.16);
});

test("Stack Overflow is close to habits", async () => {
  const [graph, random] = [await graphIn("stackoverflow/QueryResults.csv"), seededRandom(1)];
  const habits = nullModel("habits").draw(graph, random).graph;
  expectNear(meanDistance([graph, habits]), 0.05);
  expectNear(distance([graph, habits], RESOURCES_VIA_TAG), 0.1);
  expectNear(measureStructure(graph, random)[USER_RESOURCE_CORRELATION].value, 0.51);
});
