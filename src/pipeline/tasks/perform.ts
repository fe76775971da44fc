import { distancesFromChance } from "../../compare/chance.ts";
import { largestInShuffles, projectShuffles } from "../../compare/shuffles.ts";
import { simulateNetwork } from "../../compare/simulation.ts";
import { degreeHistograms, type Histogram } from "../../hypergraph/degrees.ts";
import type { Hypergraph } from "../../hypergraph/hypergraph.ts";
import { type ByKind, byKind } from "../../hypergraph/kinds.ts";
import { measureComponents } from "../../measure/components.ts";
import { measurePair } from "../../measure/pairs.ts";
import { measurePercolation } from "../../measure/percolation.ts";
import { measureProjection, measureShard, projectedDegrees } from "../../measure/projection.ts";
import { measureSample } from "../../measure/sample.ts";
import { strongestNetwork } from "../../measure/strongest-network.ts";
import { EdgeTester } from "../../measure/validated.ts";
import { type DegreeLaw, weightsOf } from "../../random/laws.ts";
import { randomStream, seededRandom } from "../../random/random.ts";
import { predictByDegree } from "../../theory/by-degree.ts";
import { predictFiniteSize } from "../../theory/finite-size.ts";
import { predictGiantComponent } from "../../theory/giant-component.ts";
import { predictPair } from "../../theory/pairs.ts";
import { predictPercolation } from "../../theory/percolation.ts";
import { predictProjection } from "../../theory/projection.ts";
import { packIntegers } from "./packed.ts";
import type { ResultOf, Task } from "./task.ts";

export function perform(graph: Hypergraph, task: Task): ResultOf<Task> {
  const degrees = (laws?: ByKind<DegreeLaw>): ByKind<Histogram> =>
    laws ? byKind((kind) => weightsOf(laws[kind])) : degreeHistograms(graph);
  switch (task.type) {
    case "measureProjection":
      return measureProjection(graph, task);
    case "measureShard":
      return measureShard(graph, task, task);
    case "measureSample":
      return measureSample(graph, task, task.sample);
    case "predictProjection":
      return predictProjection(degrees(task.laws), task);
    case "predictFiniteSize":
      return predictFiniteSize(degrees(), task.onto, seededRandom(task.seed));
    case "measureComponents":
      return measureComponents(graph, task.kinds);
    case "predictComponents":
      return predictGiantComponent(degrees(task.laws), task.kinds);
    case "measurePair":
      return measurePair(graph, task);
    case "predictPair":
      return predictPair(degrees(task.laws), task);
    case "measurePercolation":
      return measurePercolation(graph, task, task.runs, randomStream(task.seed, task.batch));
    case "predictPercolation":
      return predictPercolation(degrees(task.laws), task);
    case "measureDistances":
      return distancesFromChance(graph, task.onto, task.seed, task.effort);
    case "projectShuffles":
      return projectShuffles(degrees(), task.onto, task);
    case "largestInShuffles":
      return largestInShuffles(degrees(), task);
    case "measureVertices":
      return packIntegers(projectedDegrees(graph, task));
    case "predictByDegree":
      return predictByDegree(degrees(), task.onto, seededRandom(task.seed));
    case "validateEdges":
      return new EdgeTester(graph, task).validate(task.fdr);
    case "strongestNetwork":
      return strongestNetwork(graph, task, task.fdr, task.size);
    case "simulateNetwork":
      return simulateNetwork(task.model, task, randomStream(task.seed, task.network));
  }
}

export function performToJson({ graph, task }: { graph: Hypergraph; task: Task }): string {
  return JSON.stringify(perform(graph, task));
}
