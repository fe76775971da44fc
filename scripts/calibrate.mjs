// Prints the table of docs/nulls.md, and fails if a trial does.
// Usage: npm run calibrate -- [--quick] [TRIAL...]
import { parseArgs } from "node:util";
import { TRIALS } from "./calibration/trials.mjs";

const { values, positionals } = parseArgs({
  options: { quick: { type: "boolean" } },
  allowPositionals: true,
});
const unknown = positionals.find((name) => !Object.hasOwn(TRIALS, name));
if (unknown) {
  console.error(`There is no trial ${unknown}. Choose from ${Object.keys(TRIALS).join(", ")}.`);
  process.exit(2);
}

console.log("| Trial | Result |\n| --- | --- |");
for (const name of positionals.length > 0 ? positionals : Object.keys(TRIALS)) {
  for (const [trial, result, passed] of await TRIALS[name]({ quick: values.quick === true })) {
    console.log(`| ${trial} | ${result}${passed ? "" : " (FAILED)"} |`);
    if (!passed) process.exitCode = 1;
  }
}
