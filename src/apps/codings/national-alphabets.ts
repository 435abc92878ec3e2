/** The national language tables of TS 23.038 Annex A, as what they put at each code. */

/** Characters by code. A code that is absent is as in the default alphabet, or in its extension table. */
export type Changes = ReadonlyMap<number, string>;

export interface Language {
  readonly name: string;
  /** Replaces the default alphabet. Spanish has none. */
  readonly locking?: Changes;
  /** Replaces the extension table. */
  readonly single: Changes;
}

/** Each string is laid down from its code on. */
const runs = (from: Readonly<Record<number, string>>): Changes =>
  new Map(
    Object.entries(from).flatMap(([code, run]) => [...run].map((letter, i) => [Number(code) + i, letter] as const)),
  );

const span = (first: number, last: number): number[] => Array.from({ length: last - first + 1 }, (_, i) => first + i);

/** Characters by their offsets in one block of Unicode. */
const inBlock = (block: number, offsets: readonly number[]): string[] =>
  offsets.map((offset) => String.fromCharCode(block + offset));

/** Deals the characters out to the codes in turn, over a frame that all the Indian languages share. */
const filled = (frame: Changes, codes: readonly number[], characters: readonly (string | undefined)[]): Changes =>
  new Map([...frame, ...characters.flatMap((character, i) => (character ? [[codes[i], character] as const] : []))]);

const LOCKING_FRAME = runs({ 40: ")(" });

/** Between them are the controls, the digits, the small Latin letters and some punctuation. */
const LOCKING_CODES = [
  ...[...span(0, 9), 11, 12, ...span(14, 26), ...span(28, 31), ...span(34, 39), 42, 43, 45, 47, 60, 61, 62],
  ...[...span(64, 96), ...span(123, 127)],
];

const SINGLE_FRAME = runs({ 0: "@£$¥¿\"¤%&'", 11: "*+", 14: "-/<=>¡^¡_#*", 65: "ABCDEFGHIJKLMNOPQRSTUVWXYZ" });
const SINGLE_CODES = [25, 26, ...span(28, 39), ...span(42, 46), ...span(48, 59), 63];

/** Unicode gives a sound the same offset in the block of each Indian script, and Annex A gives it the same code. */
const COMMON_LETTERS = [1, 2, 3, ...span(0x05, 0x39), ...span(0x3c, 0x4d)];
const DIGITS = span(0x66, 0x6f);
const DANDAS = inBlock(0x0900, [0x64, 0x65]);

interface Script {
  readonly block: number;
  /** The common letters that it does without. Their codes show as spaces. */
  readonly lacks: readonly number[];
  /** Its six further letters in the locking table. */
  readonly own: readonly number[];
  /** What comes before the digits in the single shift table, and after them. */
  readonly before?: readonly (string | undefined)[];
  readonly after: readonly number[];
}

function indian(name: string, { block, lacks, own, before = DANDAS, after }: Script): Language {
  const common = inBlock(block, COMMON_LETTERS).map((letter, i) => (lacks.includes(COMMON_LETTERS[i]) ? " " : letter));
  return {
    name,
    locking: filled(LOCKING_FRAME, LOCKING_CODES, [...common, ...inBlock(block, own)]),
    single: filled(SINGLE_FRAME, SINGLE_CODES, [...before, ...inBlock(block, [...DIGITS, ...after])]),
  };
}

const ARABIC = 0x0600;

/** In the order of the alphabet. */
const URDU_LETTERS = [
  ...[0x27, 0x22, 0x28, 0x7b, 0x80, 0x7e, 0xa6, 0x2a, 0xc2, 0x7f, 0x79, 0x7d, 0x7a, 0x7c, 0x2b, 0x2c],
  ...[0x81, 0x84, 0x83, 0x85, 0x86, 0x87, 0x2d, 0x2e, 0x2f, 0x8c, 0x88, 0x89, 0x8a, 0x8f, 0x8d, 0x30],
  ...[0x31, 0x91, 0x93, 0x99, 0x32, 0x96, 0x98, 0x9a, 0x33, 0x34, 0x35, 0x36, 0x37, 0x38, 0x39, 0x41],
  ...[0x42, 0xa9, 0xaa, 0xab, 0xaf, 0xb3, 0xb1, 0x44, 0x45, 0x46, 0xba, 0xbb, 0xbc, 0x48, 0xc4, 0xd5],
  ...[0xc1, 0xbe, 0x21, 0xcc, 0xd0, 0xd2, 0x4d, 0x50, 0x4f, 0x57, 0x54, 0x55, 0x51, 0x53, 0x56, 0x70],
];

const URDU_SIGNS = [
  ...[0x00, 0x01, ...span(0xf0, 0xf9), ...span(0x0c, 0x14)],
  ...[0x1b, 0x1f, 0x40, 0x52, 0x58, 0x6b, 0x6c, 0x72, 0x73, 0xcd, 0xd4],
];

/** By the national language identifier of §6.2.1.2.4, from 1 on. */
export const languages = (): readonly Language[] => [
  {
    name: "Turkish",
    locking: runs({ 4: "€", 7: "ı", 11: "Ğğ", 28: "Şş", 64: "İ", 96: "ç" }),
    single: runs({ 71: "Ğ", 73: "İ", 83: "Ş", 99: "ç", 103: "ğ", 105: "ı", 115: "ş" }),
  },
  {
    name: "Spanish",
    single: runs({ 9: "ç", 65: "Á", 73: "Í", 79: "Ó", 85: "Ú", 97: "á", 105: "í", 111: "ó", 117: "ú" }),
  },
  {
    name: "Portuguese",
    locking: runs({
      4: "êéúíóç",
      11: "Ôô",
      14: "Áá",
      18: "ªÇÀ∞^\\€Ó|",
      28: "ÂâÊ",
      36: "º",
      64: "Í",
      91: "ÃÕÚ",
      96: "~",
      123: "ãõ`",
    }),
    single: runs({
      ...{ 5: "ê", 9: "ç", 11: "Ôô", 14: "Áá", 18: "ΦΓ^ΩΠΨΣΘ", 31: "Ê", 65: "À", 73: "Í", 79: "Ó", 85: "Ú", 91: "ÃÕ" },
      ...{ 97: "Â", 105: "í", 111: "ó", 117: "ú", 123: "ãõ", 127: "â" },
    }),
  },
  indian("Bengali", {
    block: 0x0980,
    lacks: [0x0d, 0x0e, 0x11, 0x12, 0x29, 0x31, 0x33, 0x34, 0x35, 0x45, 0x46, 0x49, 0x4a],
    own: [0x4e, 0x57, 0x5c, 0x5d, 0x70, 0x71],
    before: [],
    after: [...span(0x5f, 0x63), ...span(0x72, 0x7a)],
  }),
  indian("Gujarati", {
    block: 0x0a80,
    lacks: [0x0e, 0x12, 0x29, 0x31, 0x34, 0x46, 0x4a],
    own: [0x50, 0x60, 0x61, 0x62, 0x63, 0x71],
    after: [],
  }),
  indian("Hindi", {
    block: 0x0900,
    lacks: [],
    own: [0x50, 0x72, 0x7b, 0x7c, 0x7e, 0x7f],
    after: [...span(0x51, 0x54), ...span(0x58, 0x63), 0x70, 0x71],
  }),
  indian("Kannada", {
    block: 0x0c80,
    lacks: [0x01, 0x0d, 0x11, 0x29, 0x34, 0x45, 0x49],
    own: [0x55, 0x56, 0x60, 0x61, 0x62, 0x63],
    after: [0x5e, 0x71, 0x72],
  }),
  indian("Malayalam", {
    block: 0x0d00,
    lacks: [0x01, 0x0d, 0x11, 0x29, 0x3c, 0x45, 0x49],
    own: [0x57, 0x60, 0x61, 0x62, 0x63, 0x79],
    after: [...span(0x70, 0x75), ...span(0x7a, 0x7f)],
  }),
  indian("Oriya", {
    block: 0x0b00,
    lacks: [0x0d, 0x0e, 0x11, 0x12, 0x29, 0x31, 0x34, 0x45, 0x46, 0x49, 0x4a],
    own: [0x56, 0x57, 0x60, 0x61, 0x62, 0x63],
    after: [0x5c, 0x5d, 0x5f, 0x70, 0x71],
  }),
  indian("Punjabi", {
    block: 0x0a00,
    lacks: [...span(0x0b, 0x0e), 0x11, 0x12, 0x29, 0x31, 0x34, 0x37, 0x3d, ...span(0x43, 0x46), 0x49, 0x4a],
    own: [0x51, 0x70, 0x71, 0x72, 0x73, 0x74],
    after: [...span(0x59, 0x5c), 0x5e, 0x75],
  }),
  indian("Tamil", {
    block: 0x0b80,
    lacks: [
      ...[0x01, 0x0b, 0x0c, 0x0d, 0x11, 0x16, 0x17, 0x18, 0x1b, 0x1d, 0x20, 0x21, 0x22],
      ...[0x25, 0x26, 0x27, 0x2b, 0x2c, 0x2d, 0x3c, 0x3d, 0x43, 0x44, 0x45, 0x49],
    ],
    own: [0x50, 0x57, 0x70, 0x71, 0x72, 0x79],
    after: [...span(0x73, 0x78), 0x7a],
  }),
  indian("Telugu", {
    block: 0x0c00,
    lacks: [0x0d, 0x11, 0x29, 0x34, 0x3c, 0x45, 0x49],
    own: [0x55, 0x56, 0x60, 0x61, 0x62, 0x63],
    before: [undefined, undefined],
    after: [0x58, 0x59, ...span(0x78, 0x7f)],
  }),
  {
    name: "Urdu",
    locking: filled(LOCKING_FRAME, LOCKING_CODES, inBlock(ARABIC, URDU_LETTERS)),
    single: filled(SINGLE_FRAME, SINGLE_CODES, inBlock(ARABIC, URDU_SIGNS)),
  },
];
