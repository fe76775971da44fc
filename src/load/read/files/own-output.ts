// A store and its reports often lie in the folder that they are made from. With columns given by
// position their figures would load as taggings, and a schedule would see a change after every run.
import { closeSync, openSync, readSync, statSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { APPLICATION_ID } from "../../../base/package.ts";
import { startsWith } from "./chunks.ts";

const REPORT_PARTS = ["communities.csv", "figures", "report.html", "report.json", "vertices.csv"];
const BESIDE_STORE = /(-journal|\.graph|\.reports)$/;
const APPLICATION_ID_AT = 68;

/** What the file or folder is, if hyperfolk has put it there. */
export function ownOutputAt(path: string): string | undefined {
  if (isStore(path)) return "a hyperfolk store";
  if (BESIDE_STORE.test(path) && isStore(path.replace(BESIDE_STORE, "")))
    return "part of a hyperfolk store";
  const inReport =
    REPORT_PARTS.includes(basename(path)) &&
    startsWith(headOf(join(dirname(path), "report.json")), '{"formatVersion":');
  return inReport ? "part of a hyperfolk report" : undefined;
}

function isStore(path: string): boolean {
  const head = headOf(path);
  return (
    startsWith(head, "SQLite format 3\0") && head.readInt32BE(APPLICATION_ID_AT) === APPLICATION_ID
  );
}

/** Zeros for what is no readable file. If it matters, the load will tell. */
function headOf(path: string): Buffer {
  const head = Buffer.alloc(APPLICATION_ID_AT + 4);
  let file: number | undefined;
  try {
    if (!statSync(path).isFile()) return head;
    file = openSync(path, "r");
    readSync(file, head);
    return head;
  } catch {
    return head;
  } finally {
    if (file !== undefined) closeSync(file);
  }
}
