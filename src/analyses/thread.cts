// What a worker thread runs. It is CommonJS because Piscina loads it with `require`, and Node aborts
// the whole process if a thread is ended while it requires an ES module.
export = import("./task-table.ts").then(async ({ perform, warmUp }) => {
  const { collectGarbageAfter } = await import("../tasks/garbage.ts");
  await warmUp();
  type Job = { graph: Parameters<typeof perform>[0]; task: Parameters<typeof perform>[1] };
  return async ({ graph, task }: Job): Promise<string> => {
    const text = JSON.stringify(await perform(graph, task));
    collectGarbageAfter(graph.counts.taggings);
    return text;
  };
});
