// What a release is asked for. A new command, or a flag that adds fields or files, needs a line here.
const LAWS = "--poisson user=2,resource=2,tag=2";
const ONE = "--threads 1";
const FILMS = "tags.csv --max-malformed 5 --merge-tags merges.csv";
const TAGS = "--onto tag --via resource";
const WITHOUT_JSON = /^(\S+$|export |set-aside .*--out)/;

/**
 * Run in this order beside a copy of the store. Each is chosen to fill fields that may be empty.
 * One word alone is a JSON file that an earlier call wrote.
 */
export const CALLS = [
  `inspect ${FILMS}`,
  "set-aside films.db",
  "set-aside films.db --out out/set-aside.csv",
  "stats films.db",
  `ingest merged.db ${FILMS}`,
  `run ${FILMS} --out out/report --brief ${ONE}`,
  "ingest topics.db topics.csv",
  `report topics.db --out out/report --shuffles 2 ${ONE}`,
  "out/report/report.json",
  `report films.db --out view --brief --since 2020 --until 2020 --drop-tag slow --min-degree 2 ${ONE}`,
  `compare topics.db films.db --out out/comparison ${ONE}`,
  `project topics.db --all ${ONE}`,
  `project topics.db --pairs ${ONE}`,
  `project topics.db ${TAGS} --edges out/edges.csv --weight cosine ${ONE}`,
  `project topics.db ${TAGS} --edges out/validated.csv --significant ${ONE}`,
  `project topics.db ${TAGS} --edges out/by-degrees.csv --significant --null degrees ${ONE}`,
  `project topics.db ${TAGS} --edges out/validated.graphml --significant ${ONE}`,
  `project topics.db --onto resource,tag --via tagging --edges out/bipartite.csv ${ONE}`,
  `components topics.db ${ONE}`,
  `percolate topics.db --remove tag --keep user=0.9 --runs 1 ${ONE}`,
  `timeline topics.db ${ONE}`,
  ...["degrees", "habits", "agreement"].map(
    (model) => `ensemble topics.db --shuffles 2 --null ${model} ${ONE}`,
  ),
  `attribute topics.db ${ONE}`,
  `structure topics.db --shuffles 2 ${ONE}`,
  `departures topics.db --csv out/vertices.csv ${ONE}`,
  `communities topics.db --csv out/communities.csv ${ONE}`,
  `synonyms topics.db --csv out/synonyms.csv ${ONE}`,
  `predict ${LAWS} --remove tag ${ONE}`,
  `predict ${LAWS} --pairs ${ONE}`,
  `simulate ${LAWS} --taggings 100 --networks 1 --onto tag --via user --out out/simulation ${ONE}`,
  `simulate ${LAWS} --taggings 100 --networks 1 --pairs ${ONE}`,
  "generate topics.db --null habits --out out/habits.csv",
  `generate ${LAWS} --taggings 60000 --out large.csv`,
  "ingest large.db large.csv",
  `project large.db --onto tag --via user --budget 1 ${ONE}`,
  "export films.db --out out/taggings.csv",
  "export films.db --names --out out/named.csv",
  "export films.db --names --out out/named.jsonl",
  "out/named.jsonl",
  "export films.db --out out/films.hif.json",
  "out/films.hif.json",
  "sync topics.db --embedded --dry-run",
  "sync topics.db --embedded --related tag:resource user:tag --weight cosine",
  "query topics.db similar-users --param user=u1",
  "sync topics.db --embedded --related tag:resource --significant",
  "export topics.db --format neo4j-import --out out/import",
  "query --list",
  "query --schema",
  "query topics.db --file model.cypher",
  "query topics.db neighbours --param of=tag:sea",
  "query topics.db related-tags --param tag=sea",
  "query topics.db multiple-taggers",
  "query topics.db surfing-path --param from=tag:sea --param to=tag:jazz",
  "query topics.db component --param of=tag:sea",
  "query topics.db community --param of=tag:sea",
  "doctor films.db",
  "prune films.db",
  "schedule list films.db",
  "schedule add films.db hourly --every 1h --from tags.csv --keep-case --shuffles 2 --timeout 2h --max-age 36h",
  "schedule add films.db weekly --cron @weekly --tz UTC --brief",
  "schedule run films.db hourly",
  "runs films.db --cancel 2",
  "runs films.db --retry 2",
  "runs films.db",
  "schedule remove films.db hourly",
].map((call) => (WITHOUT_JSON.test(call) ? call : `${call} --json`));

/** Whether these are filled depends on a verdict, which a corrected method may change. */
export const DEPENDS_ON_VERDICT = [
  /\.(projections\[\]|agreement|nulls\.\w+|raw|pruned)\.cause\b/,
  /\.validation\.fallback\b/,
  /\.habits\.explained\b/,
  /\.periods\[\]\.((raw|pruned)\.distance:|volumeAlone\.(raw|pruned)\.)/,
];

const counts = (path) =>
  ["taggings", "user", "resource", "tag"].map((name) => `${path}.counts.${name}: number`);

/**
 * Fields of report.json that need more than 500,000 taggings, or a certain verdict. They are held
 * against the exported type `Report`, since no quick call is sure to fill them.
 */
export const DECLARED = [
  ".sampling.taggings[].fields[]: string",
  ".sampling.taggings[].by: string",
  ...counts(".sampling.taggings[]"),
  ".sampling.taggings[].error.mean: number",
  ".sampling.taggings[].error.largest: number",
  ...["observedTheory", "observedFiniteSize", "theoryFiniteSize"].map(
    (name) => `.sampling.taggings[].projections[].ks.${name}: number`,
  ),
  ".sampling.taggings[].projections[].verdict: string",
  ".sampling.taggings[].projections[].cause: string",
  ...["above", "size", "band"].map((name) => `.sampling.vertices.${name}: number`),
  ".structure.spreadFrom.by: string",
  ...counts(".structure.spreadFrom"),
  ".structure.measures[].margin: number",
  ".structure.measures[].nulls.degrees.cause: string",
  ".structure.measures[].nulls.habits.cause: string",
  ".variants.raw.projections[].cause: string",
  ".variants.pruned.projections[].cause: string",
  ".habits.explained: number",
  ".habits.projections[].cause: string",
  ".habits.projections[].agreement.cause: string",
  ".attribution.projections[].cause: string",
  ".communities.validation.fallback: string",
  ...["raw", "pruned"].flatMap((variant) => [
    `.timeline.periods[].${variant}.cause: string`,
    `.timeline.periods[].${variant}.distance: number`,
    ...["mean", "low", "high"].map(
      (name) => `.timeline.periods[].volumeAlone.${variant}.${name}: number`,
    ),
  ]),
  ".timeline.whole[].period: string",
  ...counts(".timeline.whole[]"),
];
