/** Runs the built command in this process, which is a hundred times quicker than starting it. One run at a time. */

import crypto from "node:crypto";
import fs from "node:fs";
import { createRequire } from "node:module";
import tty from "node:tty";

const { main } = createRequire(import.meta.url)("../../dist/command/main.cjs");

// Stretching the key of `anonymize` is slow on purpose, and would take a quarter of the time.
const { scryptSync } = crypto;
const stretched = new Map();
crypto.scryptSync = (...args) => {
  const key = JSON.stringify(args);
  if (!stretched.has(key)) stretched.set(key, scryptSync(...args));
  return Buffer.from(stretched.get(key));
};

/** The same result as `tcapDump` of ../support/cli.js. Standard input is not served, so name a file. */
export async function command(args) {
  const { writeSync } = fs;
  const { isatty } = tty;
  const written = { 1: [], 2: [] };
  fs.writeSync = (descriptor, octets, at, ...rest) => {
    if (!(descriptor in written)) return writeSync(descriptor, octets, at, ...rest);
    written[descriptor].push(Buffer.from(octets.subarray(at)));
    return octets.length - at;
  };
  tty.isatty = () => false;
  try {
    await main(args);
  } finally {
    fs.writeSync = writeSync;
    tty.isatty = isatty;
  }
  const status = process.exitCode ?? 0;
  process.exitCode = undefined;
  const octets = Buffer.concat(written[1]);
  const stdout = octets.toString();
  return {
    status,
    octets,
    stdout,
    stderr: Buffer.concat(written[2]).toString(),
    lines: stdout.split("\n").slice(0, -1),
  };
}
