/** What the reader of text asks about octets, which only the layers above can tell. */

/** Whether octets are exactly one item of some layer, the start of one whose lengths ask for more, or neither. */
export type Fit = "whole" | "partial" | "none";

/** Where a message, or a piece of one, is among some octets. */
export interface Location {
  readonly start: number;
  /** Where it ends by its own lengths, which may be before or past the end of the octets. */
  readonly end: number;
  /** For an SCCP message that lacks its type octet: the type that makes it fit. */
  readonly sccpType?: number;
}

export interface Judge {
  /** Takes the octets at their word: they start with a layer. */
  fit(bytes: Buffer): Fit;
  /** Like `fit`, but a header may come first, and a piece of a message will do. */
  widerFit(bytes: Buffer): Fit;
  /** Finds only what chance cannot give, so the octets may be any word of a log. */
  locate(bytes: Buffer): Location | undefined;
  /** Whether they open as a TCAP message does, which a few in a million identifiers do too. */
  opensMessage(bytes: Buffer): boolean;
  /** Whether a parameter is expected, and they are one whole element. */
  isExpected(bytes: Buffer): boolean;
  /** Whether anything can be made of the octets as they are, however faulty. */
  isReadable(bytes: Buffer): boolean;
  /** Whether a portion or component is somewhere in them, as in a message whose start is spoiled. */
  holdsRemains(bytes: Buffer): boolean;
}
