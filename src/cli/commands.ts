/** Each command's line in the help, under its heading. `commands/NAME.ts` defines the rest of it. */
export const COMMANDS: Record<string, Record<string, string>> = {
  "Start here:": {
    run: "from an export to a report, in one step",
  },
  "Taggings in and out:": {
    inspect: "show what would be loaded, and write nothing",
    ingest: "add taggings to a store, all or nothing",
    "set-aside": "list or export the malformed rows, with their reasons",
    export: "write the taggings, or files for Neo4j's importer",
  },
  "Measuring:": {
    report: "analyse what is stored, and write the report",
    compare: "one report for several folksonomies",
    stats: "counts and degree distributions",
    prune: "set how multiple tagging is pruned",
    project: "degrees in projections onto one kind or two",
    components: "measured components, beside the predicted giant one",
    percolate: "the largest cluster as vertices are removed",
    timeline: "the headline figures by year or month",
  },
  "Explaining:": {
    ensemble: "p-values from exact shuffles",
    attribute: "divide the gap between data and formula among its causes",
    departures: "name the vertices that are furthest from chance",
    communities: "communities among the most strongly related tags",
  },
  "Theory:": {
    predict: "the paper's theory alone, from a store or from distributions",
    generate: "write a random folksonomy",
    simulate: "hold the theory against many random folksonomies",
  },
  "Cypher:": {
    sync: "load the graph into Neo4j, or update it",
    query: "run Cypher, on Neo4j or with no server",
  },
  "Operation:": {
    schedule: "add, list or remove scheduled runs",
    serve: "carry out the schedules, with a web page",
    worker: "carry out tasks from the queue",
    runs: "list, cancel or retry scheduled runs",
    doctor: "check a store and the configured services",
  },
};
