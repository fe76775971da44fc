/** A reporter that names the files whose process died. Vitest itself only counts them. */
export const unfinished = {
  onTestRunEnd(modules) {
    for (const module of modules) {
      if (!["queued", "pending"].includes(module.state())) continue;
      const [first] = module.children.allTests("pending");
      console.error(`Did not finish: ${module.moduleId}${first ? `, at "${first.fullName}"` : ""}`);
    }
  },
};
