import { expect, test } from "vitest";
import { FollowUpsFirst } from "../../src/tasks/follow-ups-first.ts";

test("tasks that are asked for once work is under way go first, and each sort keeps its order", () => {
  const queue = new FollowUpsFirst();
  for (const task of ["a", "b", "c", "aborted"]) queue.push(task);
  expect(queue.shift()).toBe("a");
  for (const task of ["x", "y"]) queue.push(task);
  queue.remove("aborted");
  queue.unshift(queue.shift());
  expect(queue.size).toBe(4);
  expect(Array.from({ length: 5 }, () => queue.shift())).toEqual(["x", "y", "b", "c", null]);
});
