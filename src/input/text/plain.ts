/** Reads lines that hold nothing but octets: as hex, as numbers without brackets, or as base64. */
import { readBareRow } from "./dump-row.js";
import type { Place } from "./headings.js";
import { type HexText, isBase64, isHex, readHexText } from "./hex-text.js";
import type { Items } from "./items.js";
import { NumberList } from "./number-list.js";
import type { Wrapping } from "./wrapping.js";

/** A shorter word is taken for base64 only if it is a whole message. */
const MIN_BASE64 = 16;
/** In fewer digits, a group of data may spell the groups before it by chance. */
const MIN_TEXT_ROW = 16;
const STARTS_TEXT_ROW = /^\s*(?:(?:0x)?[0-9a-f]{2}(?:[ \t]+(?:- )?|-)?){8}/i;
const STAMP_WIDTH = 48;
/** The digits of identifiers and digests. */
const IDENTIFIER_SIZES = [8, 16, 32, 40, 56, 64, 96, 128];
const UUID = /^\W*[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}\W*$/i;

export class Plain {
  /** The last line that was read as decimal numbers. */
  private decimalLine = -1;
  /** The last line of hex without leading zeros. */
  private unpaddedLine = -1;
  /** The last row with a text column. */
  private textLine = -1;

  constructor(
    private readonly items: Items,
    private readonly hex: Wrapping,
    private readonly base64: Wrapping,
  ) {}

  /** Takes a line of base64, and says whether it was one. Its `//` is no comment, and it may look like hex. */
  readBase64(text: string): boolean {
    const word = text.trim();
    if (!isBase64(word) || !(this.continuesBase64(word) || this.startsBase64(word))) return false;
    this.hex.flush();
    const doubtful = this.items.headings.afterWords;
    this.base64.add({ text: word, place: this.items.headings.place(0), at: text.indexOf(word), doubtful });
    if (word.endsWith("=")) this.base64.flush();
    return true;
  }

  followsTextRow(line: number): boolean {
    return this.textLine === line - 1;
  }

  /** Takes a row of hex with its text beside it, and says whether it was one. Only a last row may be short. */
  readTextRow(text: string, line: number): boolean {
    const follows = this.followsTextRow(line);
    const digits = follows || (STARTS_TEXT_ROW.test(text) && /\S {2}/.test(text)) ? readBareRow(text) : undefined;
    if (digits === undefined || (!follows && digits.length < MIN_TEXT_ROW)) return false;
    this.textLine = line;
    this.base64.flush();
    this.hex.add({ text: digits, place: this.items.headings.place(0), at: 0 });
    return true;
  }

  /** Takes a line of hex or numbers, and says whether it was one. `isRow` says that a log's prefix has been blanked. */
  read(text: string, line: number, isRow: boolean): boolean {
    const { items } = this;
    const hex = readHexText(text, this.unpaddedLine === line - 1 && !this.hex.idle);
    const whole = "digits" in hex && this.isWhole(hex.digits);
    if (!whole && !isRow && this.isLogged(text, "digits" in hex && hex.regular)) return false;
    const numbers = whole ? undefined : decimalOctets(text);
    if (numbers && this.readDecimal(numbers, text, line, "digits" in hex ? hex.digits : "")) return true;
    if ("reason" in hex || UUID.test(text)) return false;
    if (!whole && !this.hex.expecting) {
      const octets = Buffer.from(hex.digits, "hex");
      // Columns, such as a counter before the message or the messages that tshark finds in one packet.
      const isColumns = hex.groups.length > 1 && hex.groups.some((group) => group.length > 8 && this.isWhole(group));
      if ((isColumns && !this.isOutline(text, octets)) || (hex.commented && /^\W*\w+;\S/.test(text))) return false;
      if (hex.mixed && items.widerFit(octets) === "none") return false;
    }
    if (hex.unpadded) this.unpaddedLine = line;
    const decimal = numbers && /\b\d\b/.test(text) ? numbers.toString("hex") : undefined;
    const doubtful = isRow || (items.headings.afterWords && !this.isPlainlyHex(hex));
    const place = this.placeOf(text);
    this.hex.add({ text: hex.digits, place, at: hex.last, continued: hex.continued, decimal, doubtful });
    return true;
  }

  /** Among words, a line of digits may be numbers, an address, an identifier or a digest. */
  private isPlainlyHex({ digits, groups, regular }: HexText): boolean {
    const { judge } = this.items;
    const octets = Buffer.from(digits, "hex");
    if (judge.isExpected(octets) || judge.opensMessage(octets)) return true;
    const isMixed = /[a-f]/i.test(digits) && /\d/.test(digits);
    if (groups.length === 1)
      return isMixed && digits.length >= 6 && digits.length !== 7 && !IDENTIFIER_SIZES.includes(digits.length);
    const isAddress = groups.length === 6 && /[:-]/.test(this.items.headings.text);
    return regular && groups[0].length <= 8 && !isAddress && (isMixed || (groups.length >= 8 && digits[0] === "0"));
  }

  private placeOf(text: string): Place {
    return this.items.headings.place(text.search(/\S/));
  }

  /** A time stamp is made of hex digits too. */
  private isLogged(text: string, regular: boolean): boolean {
    if (regular && !this.hex.idle) return false;
    return /^\W*\d+[:.,;|\s/-]|^\d{14,17}$/.test(text) && this.items.headings.stamp(STAMP_WIDTH) !== undefined;
  }

  /** Whether groups between spaces are the parts of one faulty message. */
  private isOutline(text: string, octets: Buffer): boolean {
    return !/[,;|\t]/.test(text) && this.items.judge.locate(octets)?.start === 0;
  }

  private isWhole(digits: string): boolean {
    return digits.length % 2 === 0 && this.items.fit(Buffer.from(digits, "hex")) === "whole";
  }

  private readDecimal(octets: Buffer, text: string, line: number, asHex: string): boolean {
    const continues = this.decimalLine === line - 1 && !this.hex.idle;
    if (!continues && !text.includes("(")) {
      const fit = this.items.widerFit(octets);
      const hexFits = this.hex.expecting || this.items.fit(Buffer.from(asHex, "hex")) !== "none";
      const fewPairs = octets.length < 8 && !/\b(?:\d|\d{3})\b|-/.test(text);
      const isNoHex = /^[\s\d,]*?(?:\b\d{3}\b|-\d)/.test(text) && !/[x#]/i.test(text);
      if (isNoHex && fit !== "whole" && this.hex.mayBeDecimal) this.hex.turnDecimal();
      else if (!isNoHex || octets.length < 8) {
        if (octets.length < 4 || fit === "none" || (fit === "partial" && asHex !== "" && (hexFits || fewPairs)))
          return false;
      }
    }
    this.decimalLine = line;
    this.hex.add({
      text: octets.toString("hex"),
      place: this.placeOf(text),
      at: 0,
      doubtful: this.items.headings.afterWords,
    });
    return true;
  }

  private continuesBase64(word: string): boolean {
    if (this.base64.idle || word.length > this.base64.width) return false;
    return !isHex(word) || (this.base64.expecting && !this.isWhole(word));
  }

  private startsBase64(word: string): boolean {
    const octets = Buffer.from(word, "base64");
    const fit = this.items.widerFit(octets);
    if (isHex(word)) return fit === "whole" && this.hex.idle && this.items.fit(Buffer.from(word, "hex")) === "none";
    // Hex with a slip of the finger, or with dashes or 0x, is in the alphabet of base64 too. AAAA is zeros there.
    const sample = word.slice(0, 256).replaceAll("AAAA", "");
    const hexLike = sample.replace(/[0-9a-fx-]/gi, "").length * 8 < sample.length;
    if (hexLike) return fit === "whole" && "reason" in readHexText(word) && /[a-z]/.test(word) && /[A-Z]/.test(word);
    if (fit === "whole") return word.length >= 8 || word.endsWith("=");
    return word.length >= MIN_BASE64 && (word.length % 4 === 0 || this.items.judge.locate(octets) !== undefined);
  }
}

/** The octets of a line of numbers without brackets, if those can be decimal. */
function decimalOctets(text: string): Buffer | undefined {
  const list = new NumberList(0);
  return list.read(text, 0) === "line end" && list.count > 0 ? list.asDecimal() : undefined;
}
