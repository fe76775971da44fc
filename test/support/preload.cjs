// Is loaded into the tests' workers, and through NODE_OPTIONS into each Node process that they start.
const fs = require("node:fs");
const { syncBuiltinESMExports } = require("node:module");
const os = require("node:os");
const { setFlagsFromString } = require("node:v8");
const { isMainThread } = require("node:worker_threads");

// The workers already fill the cores. A second thread for a call would load and compile the same code
// again, only to compete with them. So a process sees one core, unless its suite calls `useAllCores`.
// A test can still ask for any number of threads.
const { availableParallelism } = os;
os.availableParallelism = () => (process.env.HYPERFOLK_TEST_ALL_CORES ? availableParallelism() : 1);

// Node 20 reads each ES module in several trips to its pool of threads, which costs more than the reading.
// Every process and thread loads hundreds of modules, so they are read directly. No other file is.
const { readFile } = fs.promises;
fs.promises.readFile = async (file, options) =>
  file instanceof URL && /\.m?js$/.test(file.pathname)
    ? fs.readFileSync(file, options)
    : readFile(file, options);

syncBuiltinESMExports();

// Most threads here end within a second, before optimised code has repaid its compiling. So on Node 20 a
// function has to run about ten times as long before it is optimised. Later releases lack this flag.
if (isMainThread && process.versions.node.startsWith("20."))
  setFlagsFromString("--interrupt-budget=600000");
