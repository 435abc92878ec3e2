import type { Tag } from "../ber/tag.js";
import type { Tlv } from "../ber/tlv.js";
import type { Coding } from "./codings.js";
import type { Privacy } from "./privacy.js";
import type { Fault, Rule } from "./rules.js";
import type { Slot } from "./slots.js";

export const enum Kind {
  Primitive,
  Sequence,
  Set,
  /** SEQUENCE OF and SET OF */
  List,
  Choice,
  /** A constructor around exactly one value. */
  Explicit,
  /** A primitive whose octets are the BER of one value. */
  Wrapped,
  Any,
  Lazy,
}

/** What an element is to the layers above the walker, which lists every element that has a role. */
export type Role =
  | "otid"
  | "dtid"
  | "transactionIDs"
  | "abortCause"
  | "dialoguePortion"
  | "applicationContext"
  | "abstractSyntax"
  | "associateResult"
  | "diagnostic"
  | "component"
  | "invokeID"
  | "linkedID"
  | "componentIDs"
  | "operationCode"
  | "errorCode"
  | "problem"
  | "parameter"
  | "subscriber";

/** `called` is the number that the subscriber calls. */
export type Identity = "imsi" | "msisdn" | "min" | "called";

/** A BER element with the slot that the walker gives it. */
export type Element = Tlv<Slot>;

/** Something worked out from one element and its relatives. */
export type Probe<T> = (element: Element) => T;

export type Fields = Readonly<Record<string, Type>>;

/** An ASN.1 type as plain data. Build one with the functions of notation.ts. */
export interface Type {
  readonly kind: Kind;
  /** The type's own name, for an element that has no identifier. */
  readonly name: string;
  /** Absent for an untagged CHOICE or ANY. */
  readonly tag?: Tag;
  /** Sequence, Set and Choice. */
  readonly fields?: Fields;
  /** List, Explicit and Wrapped. */
  readonly inner?: Type;
  readonly coding?: Coding;
  readonly resolve?: () => Type;

  readonly optional?: boolean;
  /** A member of a SET that may occur more than once. */
  readonly repeated?: boolean;
  /** Unknown members or alternatives are no fault. */
  readonly extensible?: boolean;
  /** A CHOICE that is shown under its field's name, not the alternative's. */
  readonly keepsName?: boolean;
  /** The rule for a tag that is none of a CHOICE's alternatives. */
  readonly otherwise?: Rule;
  /** The least and most octets of a primitive, or members of a list. */
  readonly size?: readonly [number, number];
  /** No contents at all are legal too, whatever the size and coding say. */
  readonly mayBeEmpty?: boolean;
  /** The element is of this type only where this holds, besides its tag. */
  readonly guard?: Probe<boolean>;
  /** A constraint that the rest of the notation cannot state. It runs only on a whole, otherwise faultless element. */
  readonly check?: Probe<Fault | undefined>;
  /** ANY DEFINED BY an earlier field. `select` gets that field's value, if it is an OBJECT IDENTIFIER. */
  readonly definedBy?: { readonly field: string; readonly select?: (oid: string | undefined) => Type | undefined };
  readonly role?: Role;
  readonly identity?: Probe<Identity | undefined>;
  /** For a primitive. Without it, its coding decides; without either, `anonymize` blanks it. */
  readonly privacy?: Privacy;
  /** The clause that findings at or below this element cite. */
  readonly clause?: string;
}
