import {
  chmodSync,
  chownSync,
  lstatSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
} from "node:fs";
import { expect, test } from "vitest";
import { writeAtomically } from "../../src/base/files/atomic-file.ts";
import { exportTaggings, ingest } from "../../src/index.ts";
import { csvOf, folder } from "../support/files.js";

const modeOf = (file) => statSync(file).mode & 0o7777;
const [OWNER, GROUP, WRITER, WRITERS_GROUP] = [4001, 4002, 4003, 4004];

function oldFile(mode) {
  const path = folder({ "out.csv": "old", "in.csv": csvOf([["a", "p", "rock"]]) });
  chmodSync(path("out.csv"), mode);
  return [path("out.csv"), path];
}

test.each(["600", "640", "666", "444", "755"])("an export keeps the mode %s", async (octal) => {
  const [file, path] = oldFile(Number.parseInt(octal, 8));
  await ingest(path("s.db"), path("in.csv"));
  await exportTaggings(path("s.db"), file);
  expect(readFileSync(file, "utf8")).toContain("rock");
  expect(modeOf(file).toString(8)).toBe(octal);
});

test("the draft is private while it is written", async () => {
  const [file, path] = oldFile(0o640);
  const draftModes = [];
  function* chunks() {
    const drafts = readdirSync(path()).filter((name) => name.endsWith(".tmp"));
    draftModes.push(...drafts.map((name) => modeOf(path(name))));
    yield "new";
  }
  await writeAtomically(file, chunks());
  expect(draftModes).toEqual([0o600]);
});

test("a new file has the usual mode, and a link's target keeps its own", async () => {
  const [file, path] = oldFile(0o600);
  await writeAtomically(path("new.csv"), "new");
  expect(modeOf(path("new.csv"))).toBe(modeOf(path("in.csv")));
  symlinkSync(file, path("link"));
  await writeAtomically(path("link"), "new");
  expect(lstatSync(path("link")).isSymbolicLink()).toBe(true);
  expect([readFileSync(file, "utf8"), modeOf(file)]).toEqual(["new", 0o600]);
});

test.for([
  ["root keeps the owner and the group", 0, [], [OWNER, GROUP, 0o664]],
  ["a member of the group keeps the group", WRITER, [GROUP], [WRITER, GROUP, 0o664]],
  ["another group gains no right", WRITER, [], [WRITER, WRITERS_GROUP, 0o644]],
])("%s", async ([, writer, groups, access], { skip }) => {
  skip(process.getuid?.() !== 0, "only root can set up files of other users");
  const [file, path] = oldFile(0o664);
  chownSync(file, OWNER, GROUP);
  chmodSync(path(".."), 0o711);
  chmodSync(path(), 0o777);
  const [ownGroup, ownGroups] = [process.getegid(), process.getgroups()];
  process.setgroups(groups);
  process.setegid(WRITERS_GROUP);
  process.seteuid(writer);
  try {
    await writeAtomically(file, "new");
  } finally {
    process.seteuid(0);
    process.setegid(ownGroup);
    process.setgroups(ownGroups);
  }
  const { uid, gid } = statSync(file);
  expect([uid, gid, modeOf(file)]).toEqual(access);
});
