/** Finds the files that paths name, and reads them as text. */
import { isUtf8 } from "node:buffer";
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import { systemErrorText } from "../common/system-errors.js";
import { Asn1Error } from "./error.js";

const MAX_MEBIBYTES = 16;

const refusal = (file: string, cause: string): Asn1Error => new Asn1Error({ file, line: 1 }, cause);

function accessing<T>(file: string, access: () => T): T {
  try {
    return access();
  } catch (error) {
    throw refusal(file, `cannot read: ${systemErrorText(error)}`);
  }
}

const statOf = (path: string) => accessing(path, () => statSync(path));

function filesAt(path: string): string[] {
  if (!statOf(path).isDirectory()) return [path];
  const files = accessing(path, () => readdirSync(path))
    .filter((name) => /^[^.].*\.asn1?$/i.test(name))
    .sort()
    .map((name) => join(path, name))
    .filter((file) => statOf(file).isFile());
  if (files.length === 0) throw refusal(path, "no .asn or .asn1 file in this directory");
  return files;
}

/** Each file once, in the order given. */
export function listFiles(paths: readonly string[]): string[] {
  return [...new Map(paths.flatMap(filesAt).map((file) => [resolve(file), file])).values()];
}

/** UTF-8, or what a word processor saves instead: UTF-16 with a byte order mark, or Latin-1. */
export function readText(file: string): string {
  const stat = statOf(file);
  if (!stat.isFile() && !stat.isFIFO()) throw refusal(file, "not a file");
  if (stat.size > MAX_MEBIBYTES << 20) throw refusal(file, `larger than ${MAX_MEBIBYTES} MiB`);
  const bytes = accessing(file, () => readFileSync(file));
  const mark = bytes.length % 2 === 0 ? bytes.toString("hex", 0, 2) : "";
  if (mark === "feff") bytes.swap16();
  const text = bytes.toString(mark === "feff" || mark === "fffe" ? "utf16le" : isUtf8(bytes) ? "utf8" : "latin1");
  if (text.includes("\0")) throw refusal(file, "not a text file");
  return text;
}
