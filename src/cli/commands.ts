import { ANALYSES } from "../analyses/all.ts";

/** The commands that are not in the list of analyses. `commands/NAME.ts` defines each of them. */
const OTHERS: Record<string, Record<string, string>> = {
  "Start here:": {
    run: "from an export to a report, in one step",
    explore: "a local page with a map of the tags, a search and a Cypher editor",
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
  },
  "Explaining:": {},
  "Theory:": {
    generate: "write a random folksonomy",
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

/** Each command's line in the help, under its heading. */
export const COMMANDS = structuredClone(OTHERS);
for (const { name, help } of ANALYSES) if (help) COMMANDS[help.heading][name] = help.summary;
