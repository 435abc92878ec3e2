/** Prints the microseconds that a message costs in `readCapture`, and in `decode`. Takes a project's root and a capture. */

import { join } from "node:path";
import { pathToFileURL } from "node:url";

const [root, capture] = process.argv.slice(2);
const { decode, readCapture } = await import(pathToFileURL(join(root, "dist/index.js")));

const messages = [];
for await (const { tcap } of readCapture(capture)) messages.push(Buffer.from(tcap.hex, "hex"));
for (const message of messages) decode(message);

// Both are warm by now.
const start = performance.now();
for await (const _ of readCapture(capture));
const middle = performance.now();
for (const message of messages) decode(message);
const end = performance.now();
console.log(JSON.stringify([middle - start, end - middle].map((ms) => (1000 * ms) / messages.length)));
