/** What a dialogue was about, gathered from its messages. */
import { pointCodeText } from "../address/point-code.js";
import { nodeText, type SccpAddress } from "../address/sccp-address.js";
import type { Dialogue } from "../dialogue/dialogue.js";
import type { Dissection } from "../dissect/dissection.js";
import { type Reason, weighedReasonOf, weightier } from "../dissect/reason.js";
import type { Timestamp } from "../dissect/time.js";
import type { Envelope } from "../framing/envelope.js";
import { returnCauseText } from "../framing/ss7/sccp.js";
import type { Variant } from "../tcap/editions.js";
import { ComponentKind } from "../tcap/kinds.js";

/** Of each list in a summary. */
const MAX_NAMES = 32;
/** No real name, identity or ID is as long, and a summary may be one of 100,000. */
const MAX_CHARACTERS = 256;

const NO_NAMES: readonly string[] = [];

export interface Party {
  readonly address: SccpAddress | undefined;
  /** Its title, host or point code; failing those, its end of the routing label. */
  readonly node: string | undefined;
}

export class DialogueSummary {
  readonly input: string;
  readonly firstFrame: number;
  lastFrame: number;
  readonly start: Timestamp;
  readonly variant: Variant;
  originator: Party;
  responder: Party;
  /** Whether the responder has spoken, and so given its own address. */
  answered = false;
  /** The IDs that the originator and the responder allocated. */
  otid: string | undefined = undefined;
  dtid: string | undefined = undefined;
  acn: string | undefined = undefined;
  context: string | undefined = undefined;
  operations = NO_NAMES;
  /** Errors, and the problems of rejects. */
  errors = NO_NAMES;
  /** Of an abort, a refusal or a return. */
  cause: string | undefined = undefined;
  imsi: string | undefined = undefined;
  msisdn: string | undefined = undefined;
  min: string | undefined = undefined;
  reason: Reason | undefined = undefined;

  constructor(
    readonly dialogue: Dialogue,
    dissection: Dissection,
  ) {
    const { envelope } = dissection;
    this.input = envelope.input;
    this.firstFrame = this.lastFrame = envelope.frame.number;
    this.start = timestampOf(envelope.frame);
    this.variant = dissection.message.variant;
    const forward = travelsForward(dissection);
    this.originator = partyOf(envelope, forward);
    this.responder = partyOf(envelope, !forward);
  }

  add(dissection: Dissection): void {
    const { envelope, message } = dissection;
    this.lastFrame = envelope.frame.number;
    if (envelope.returnCause !== undefined) this.cause = returnCauseText(envelope.returnCause);
    else if (!travelsForward(dissection) && !this.answered) {
      this.responder = partyOf(envelope, true);
      this.answered = true;
    }
    if (message.context !== undefined && this.acn === undefined) {
      this.acn = clipped(message.context);
      this.context = dissection.contextName;
    }
    this.cause = dissection.cause ?? this.cause;
    for (let i = 0; i < message.components.length; i++) {
      this.operations = withName(this.operations, dissection.operationLabel(i));
      this.errors = withName(this.errors, dissection.failure(i));
    }
    this.reason = weightier(this.reason, weighedReasonOf(dissection));
  }

  addTransactionIds({ message, placement }: Dissection): void {
    const fromOriginator = placement.sender === this.dialogue.originator;
    this.otid ??= clipped(message.idText(fromOriginator ? message.otid : message.dtid));
    this.dtid ??= clipped(message.idText(fromOriginator ? message.dtid : message.otid));
  }

  addSubscriber(dissection: Dissection): void {
    this.imsi ??= clipped(dissection.identities("imsi")[0]);
    this.msisdn ??= clipped(dissection.identities("msisdn")[0]);
    if (this.variant === "ansi") this.min ??= clipped(dissection.identities("min")[0]);
  }
}

/** From the originator to the responder. A returned message goes the other way than it was sent. */
export function travelsForward({ placement: { sender }, envelope }: Dissection): boolean {
  return (sender === sender?.dialogue.originator) === (envelope.returnCause === undefined);
}

/** What people call the node at one end of a message. */
export function nodeOf(envelope: Envelope, isCalling: boolean): string | undefined {
  const address = isCalling ? envelope.calling : envelope.called;
  const node = address && nodeText(address);
  if (node !== undefined || !envelope.labelled) return node;
  return `pc ${pointCodeText(envelope.standard, isCalling ? envelope.opc : envelope.dpc)}`;
}

function partyOf(envelope: Envelope, isCalling: boolean): Party {
  return { address: isCalling ? envelope.calling : envelope.called, node: nodeOf(envelope, isCalling) };
}

export const timestampOf = ({ seconds, nanoseconds, precision, dated }: Timestamp): Timestamp => ({
  seconds,
  nanoseconds,
  precision,
  dated,
});

/** A slice would keep the whole text alive, so the start of a long one is copied. */
export const clipped = <Text extends string | undefined>(text: Text): Text | string =>
  text === undefined || text.length <= MAX_CHARACTERS ? text : `${Buffer.from(text.slice(0, MAX_CHARACTERS))}…`;

function withName(names: readonly string[], whole: string | undefined): readonly string[] {
  const name = clipped(whole);
  if (name === undefined || names.length === MAX_NAMES || names.includes(name)) return names;
  return names.length === 0 ? [name] : [...names, name];
}

export const COMPONENT_WORDS: Record<ComponentKind, string> = {
  [ComponentKind.Invoke]: "invoke",
  [ComponentKind.Result]: "result",
  [ComponentKind.PartialResult]: "partial result",
  [ComponentKind.Error]: "error",
  [ComponentKind.Reject]: "reject",
};
