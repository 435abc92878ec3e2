import { createRequire } from "node:module";
import { Literal } from "./sink.js";

const require = createRequire(import.meta.url);

export type Paint = (text: string) => string;

/** What each kind of text looks like. */
export type Palette = Readonly<Record<"heading" | "name" | "value" | "faint" | "good" | "warning" | "error", Paint>> & {
  /** By tag class. */
  readonly classes: readonly Paint[];
};

const plain: Paint = (text) => text;

export const PLAIN: Palette = {
  heading: plain,
  name: plain,
  value: plain,
  faint: plain,
  good: plain,
  warning: plain,
  error: plain,
  classes: [plain, plain, plain, plain],
};

/** Only the sixteen basic colours, which follow the terminal's theme. */
export function colourPalette(): Palette {
  const { Chalk }: typeof import("chalk") = require("chalk");
  const chalk = new Chalk({ level: 1 });
  return {
    heading: chalk.bold,
    name: chalk.cyan,
    value: chalk.green,
    faint: chalk.dim,
    good: chalk.green,
    warning: chalk.yellow,
    error: chalk.red.bold,
    classes: [plain, chalk.magenta, chalk.blue, chalk.yellow],
  };
}

/** What goes before and after painted text, for text that is written in parts. */
export function brackets(paint: Paint, before = "", after = ""): readonly [Literal, Literal] {
  const [open, close] = paint("\0").split("\0");
  return [new Literal(before + open), new Literal(close + after)];
}
