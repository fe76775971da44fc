import { degreeHistograms } from "../../hypergraph/degrees.ts";
import type { Hypergraph } from "../../hypergraph/hypergraph.ts";
import { measureComponents } from "../../measure/components.ts";
import { measureProjection, measureShard } from "../../measure/projection.ts";
import { seededRandom } from "../../random/random.ts";
import { predictFiniteSize } from "../../theory/finite-size.ts";
import { predictGiantComponent } from "../../theory/giant-component.ts";
import { predictProjection } from "../../theory/projection.ts";
import type { ResultOf, Task } from "./task.ts";

export function perform(graph: Hypergraph, task: Task): ResultOf<Task> {
  switch (task.type) {
    case "measureProjection":
      return measureProjection(graph, task);
    case "measureShard":
      return measureShard(graph, task, task);
    case "predictProjection":
      return predictProjection(degreeHistograms(graph), task);
    case "predictFiniteSize":
      return predictFiniteSize(degreeHistograms(graph), task.onto, seededRandom(task.seed));
    case "measureComponents":
      return measureComponents(graph, task.kinds);
    case "predictComponents":
      return predictGiantComponent(degreeHistograms(graph), task.kinds);
  }
}

/** What a worker thread runs. */
export default function performToJson({ graph, task }: { graph: Hypergraph; task: Task }): string {
  return JSON.stringify(perform(graph, task));
}
