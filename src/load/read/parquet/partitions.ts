import { unescape as decode } from "node:querystring";

const NULL = "__HIVE_DEFAULT_PARTITION__";

/**
 * Hive, Spark, pandas and DuckDB can split a table into folders such as `tag=tea/`, and then leave
 * that column out of the files. Gives the names and values in the folders directly above a file.
 */
export function partitionsOf(path: string): Map<string, string> {
  const folders = path.split(/[\\/]/).slice(0, -1);
  const top = folders.findLastIndex((folder) => !/^[^=]+=/.test(folder));
  return new Map(
    folders.slice(top + 1).map((folder) => {
      const [name, value] = folder.split(/=(.*)/s);
      return [decode(name), value === NULL ? "" : decode(value)];
    }),
  );
}
