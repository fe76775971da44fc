// What a worker thread runs. It is CommonJS because Piscina loads it with `require`, and Node aborts
// the whole process if a thread is ended while it requires an ES module.
export = import("./perform.ts").then(({ performToJson }) => performToJson);
