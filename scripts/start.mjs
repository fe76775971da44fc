// `npm start [-- INPUT... FLAGS]`: sets the checkout up, then runs the main job.
import "./setup.mjs";

// npm runs scripts in the package's root, but paths are meant from where the user typed them.
process.chdir(process.env.INIT_CWD ?? ".");
const args = process.argv.splice(2);
process.argv.push("run", ...(args.length > 0 ? args : ["--demo"]));
await import("../dist/cli/main.js");
