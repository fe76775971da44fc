// Every type of task, gathered from the list of analyses, for threads and workers.

import type { Hypergraph } from "../hypergraph/hypergraph.ts";
import type { Task, TaskDefinition } from "../tasks/task.ts";
import { ANALYSES } from "./all.ts";

let table: Promise<Map<string, TaskDefinition>> | undefined;

/** By the name of the type. */
export function taskTable(): Promise<Map<string, TaskDefinition>> {
  table ??= Promise.all(ANALYSES.map(async ({ load }) => (await load()).analysis.tasks?.())).then(
    (modules) => {
      const definitions = modules.flatMap((tasks) => Object.values(tasks ?? {}));
      return new Map(definitions.map((definition) => [definition.type, definition]));
    },
  );
  return table;
}

/** The task that some data from the queue stands for, or nothing if this release has no such task. */
export async function understood(data: unknown): Promise<Task | undefined> {
  const type = (data as Partial<Task> | null)?.type;
  return (await taskTable()).get(String(type))?.schema.safeParse(data).data;
}

export async function perform(graph: Hypergraph, task: Task): Promise<unknown> {
  const definition = (await taskTable()).get(task.type);
  if (!definition) throw new Error(`No analysis defines the task ${task.type}.`);
  return definition.perform(graph, task);
}
