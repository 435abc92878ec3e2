/** Text from the wire, or from a file's name, stays text in every format. */

/** Control characters, line and paragraph separators, halves of surrogate pairs, and marks that reorder text. */
const UNSAFE = /[\p{Cc}\p{Cs}\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069\ufeff\ufffe\uffff]/gu;

const SHORT: Readonly<Record<string, string>> = { "\n": "\\n", "\r": "\\r", "\t": "\\t" };

const hexCode = (character: string, digits: number): string =>
  character.charCodeAt(0).toString(16).padStart(digits, "0");

/** For a terminal or a line of a table. */
export function printable(text: string): string {
  return text.replace(
    UNSAFE,
    (unsafe) => SHORT[unsafe] ?? (unsafe <= "\xff" ? `\\x${hexCode(unsafe, 2)}` : `\\u${hexCode(unsafe, 4)}`),
  );
}

/** With its quotes. Half a surrogate pair becomes U+FFFD, since many readers refuse one. */
export function jsonString(text: string): string {
  return JSON.stringify(text.replace(/\p{Cs}/gu, "\ufffd")).replace(UNSAFE, (unsafe) => `\\u${hexCode(unsafe, 4)}`);
}

/** `JSON.stringify` with the same care for strings. */
export function json(value: unknown, indent?: number): string {
  const whole = (_: string, member: unknown): unknown =>
    typeof member === "string" ? member.replace(/\p{Cs}/gu, "\ufffd") : member;
  // A replacer is slow, and is needed only where half a surrogate pair has been escaped.
  const plain = JSON.stringify(value, undefined, indent);
  return (plain.includes("\\ud") ? JSON.stringify(value, whole, indent) : plain).replace(UNSAFE, (unsafe) =>
    unsafe === "\n" ? unsafe : `\\u${hexCode(unsafe, 4)}`,
  );
}

/** RFC 4180. An apostrophe keeps a spreadsheet from taking a cell for a formula. */
export function csvCell(value: string | number | boolean | undefined): string {
  if (typeof value !== "string") return String(value ?? "");
  const text = printable(/^\s*[=+\-@\uff1d\uff0b\uff0d\uff20]/.test(value) ? `'${value}` : value);
  // Some locales split cells at a semicolon.
  return /[",;]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

export function xml(text: string): string {
  return printable(text).replace(/[<>&"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** In a Mermaid label, anything but plain words is written as an entity. */
export function mermaidText(text: string): string {
  return printable(text).replace(/[^\w .,()/-]/gu, (character) => `#${character.codePointAt(0)};`);
}

/** For the message of a GitHub workflow command; with `isProperty`, for one of its properties. */
export function workflowText(text: string, isProperty = false): string {
  return printable(text).replace(
    isProperty ? /[%:,]/g : /%/g,
    (character) => `%${hexCode(character, 2).toUpperCase()}`,
  );
}
