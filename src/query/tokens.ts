import { QueryError } from "./field.js";

export interface Token {
  readonly kind: "word" | "string" | "symbol" | "slice" | "end";
  /** For a string, what it stands for, and for a slice, what is in its brackets. An operator that is a word is given as its symbol. */
  readonly text: string;
  readonly column: number;
  readonly width: number;
}

export const mistake = (message: string, { column, width }: Token): QueryError =>
  new QueryError(message, column, width);

const OPERATOR_WORDS = new Map(
  Object.entries({
    and: "&&",
    or: "||",
    xor: "^^",
    not: "!",
    eq: "==",
    any_eq: "==",
    all_eq: "===",
    ne: "!=",
    all_ne: "!=",
    any_ne: "!==",
    gt: ">",
    ge: ">=",
    lt: "<",
    le: "<=",
    matches: "~",
    contains: "contains",
    in: "in",
    bitwise_and: "&",
  }),
);

const SYMBOL = /===|!==|==|!=|>=|<=|&&|\|\||\^\^|\.\.|[!<>~(){},&]/y;
const SLICE = /\[([^\]]*)\]/y;
const STRING = /(r?)("(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*')/y;
const WORD = /(?:[\w:/+*#-]|\.(?!\.))+/y;

/** An escape that a string does not define is kept, so that `"\d"` works as a pattern. */
function unescaped(text: string): string {
  return text.replace(/\\(?:x([0-9a-fA-F]{2})|([\\"'nrt]))/g, (_, code, letter) =>
    code ? String.fromCharCode(Number.parseInt(code, 16)) : ({ n: "\n", r: "\r", t: "\t" }[letter as "n"] ?? letter),
  );
}

function readToken(filter: string, column: number): Token {
  const match = (pattern: RegExp): RegExpExecArray | null => Object.assign(pattern, { lastIndex: column }).exec(filter);
  const string = match(STRING);
  if (string) {
    const body = string[2].slice(1, -1);
    return { kind: "string", text: string[1] ? body : unescaped(body), column, width: string[0].length };
  }
  const symbol = match(SYMBOL)?.[0];
  if (symbol) return { kind: "symbol", text: symbol, column, width: symbol.length };
  const slice = match(SLICE);
  if (slice) return { kind: "slice", text: slice[1], column, width: slice[0].length };
  const word = match(WORD)?.[0];
  if (word) {
    const operator = OPERATOR_WORDS.get(word.toLowerCase());
    return { kind: operator ? "symbol" : "word", text: operator ?? word, column, width: word.length };
  }
  const character = filter[column];
  if ("\"'".includes(character)) throw new QueryError("this string is never closed", column, filter.length - column);
  if (character === "[") throw new QueryError("this slice is never closed", column, filter.length - column);
  const hint = "=|".includes(character) ? `; did you mean ${character}${character}?` : "";
  throw new QueryError(`unexpected ${character}${hint}`, column);
}

/** The last token is always the end. */
export function tokenise(filter: string): Token[] {
  const tokens: Token[] = [];
  for (let column = 0; column < filter.length; ) {
    if (/\s/.test(filter[column])) column++;
    else {
      const token = readToken(filter, column);
      tokens.push(token);
      column += token.width;
    }
  }
  return [...tokens, { kind: "end", text: "", column: filter.length, width: 1 }];
}
