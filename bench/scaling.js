// Measures one shape of input at one size, in a process of its own, and prints the result as JSON.
import { copyAndRename, renameSource } from "alphacopy";
import { race } from "./measure.js";
import { SHAPES } from "./shapes.js";

const [shape, size] = [SHAPES[process.argv[2]], Number(process.argv[3])];
const options = shape.options ?? "p_";
const input = shape.make(size);
const tree = typeof input === "string" ? undefined : input;
const work = tree ? () => copyAndRename(tree, options) : () => renameSource(input, options);

globalThis.gc();
const before = process.memoryUsage.rss();
work();
const memory = process.resourceUsage().maxRSS * 1024 - before;
console.log(JSON.stringify({ memory, ...race({ time: work }, { rounds: 5, warmUp: 1 }) }));
