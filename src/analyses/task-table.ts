// Every type of task, gathered from the list of analyses, for threads and workers.

import type { Hypergraph } from "../hypergraph/hypergraph.ts";
import type { Task, TaskDefinition } from "../tasks/task.ts";
import type { Listed } from "./all.ts";
import { ANALYSES } from "./all.ts";

const loaded = new Map<Listed, Promise<TaskDefinition[]>>();

function tasksOf(listed: Listed): Promise<TaskDefinition[]> {
  const tasks =
    loaded.get(listed) ??
    listed.load().then(async ({ analysis }) => Object.values((await analysis.tasks?.()) ?? {}));
  loaded.set(listed, tasks);
  return tasks;
}

/** Analyses are loaded only until one has the task, so that a small job does not wait for them all. */
async function definitionOf(type: unknown): Promise<TaskDefinition | undefined> {
  for (const listed of ANALYSES) {
    const definition = (await tasksOf(listed)).find((each) => each.type === type);
    if (definition) return definition;
  }
  return undefined;
}

/** Loads the code that most tasks share, which the first analysis has. */
export async function warmUp(): Promise<void> {
  await tasksOf(ANALYSES[0]);
}

/** The task that some data from the queue stands for, or nothing if this release has no such task. */
export async function understood(data: unknown): Promise<Task | undefined> {
  return (await definitionOf((data as Partial<Task> | null)?.type))?.schema.safeParse(data).data;
}

export async function perform(graph: Hypergraph, task: Task): Promise<unknown> {
  const definition = await definitionOf(task.type);
  if (!definition) throw new Error(`No analysis defines the task ${task.type}.`);
  return definition.perform(graph, task);
}
