// Set-ups that cannot work as their author means them to. They are told when a schedule is added,
// and again by the service, whose environment may be another.
import { sep } from "node:path";
import { errorMessage } from "../../base/errors.ts";
import { type Neo4jSettings, neo4jSettings } from "../../query/neo4j/settings.ts";
import type { StoredSchedule } from "../../store/schedules.ts";

export interface Doubt {
  /** The names of the schedules that it concerns. */
  about: string[];
  message: string;
}

export function doubtsAbout(schedules: StoredSchedule[], neo4j?: Neo4jSettings): Doubt[] {
  return [...syncsInVain(schedules, neo4j), ...erasures(schedules)];
}

function syncsInVain(schedules: StoredSchedule[], neo4j?: Neo4jSettings): Doubt[] {
  let problem =
    'NEO4J_URI is not set. Set it and NEO4J_PASSWORD where "hyperfolk serve" runs, or add the schedule without --sync.';
  try {
    if (neo4jSettings(neo4j)) return [];
  } catch (error) {
    problem = errorMessage(error);
  }
  return schedules
    .filter(({ work }) => work.sync)
    .map(({ name }) => ({
      about: [name],
      message: `Each run of ${name} would fail at its sync. ${problem}`,
    }));
}

function erasures(schedules: StoredSchedule[]): Doubt[] {
  const erases = (one: StoredSchedule, other: StoredSchedule): boolean =>
    one.work.replace && other.work.from.some((input) => !isAmong(input, one.work.from));
  return schedules.flatMap((one, index) =>
    schedules.slice(index + 1).flatMap((other) => {
      const [forth, back] = [erases(one, other), erases(other, one)];
      if (!forth && !back) return [];
      const [eraser, victim] = forth ? [one.name, other.name] : [other.name, one.name];
      const effect =
        forth && back
          ? `${eraser} and ${victim} both have --replace, so each erases what the other has loaded.`
          : `${eraser} has --replace, so it erases what ${victim} has loaded.`;
      const message = `${effect} Give one schedule all the inputs, or use two stores.`;
      return { about: [eraser, victim], message };
    }),
  );
}

/** Whether it is one of the inputs, or lies in a folder that is. */
function isAmong(input: string, inputs: string[]): boolean {
  return inputs.some((other) => input === other || input.startsWith(other + sep));
}
