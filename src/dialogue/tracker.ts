import type { SccpAddress } from "../address/sccp-address.js";
import { Queue } from "../common/queue.js";
import type { Envelope } from "../framing/envelope.js";
import type { Notes } from "../framing/notes.js";
import { ComponentKind, MessageKind } from "../tcap/kinds.js";
import type { Message, TransactionId } from "../tcap/message.js";
import { Affinity } from "./affinity.js";
import { Crossings } from "./crossings.js";
import { Dialogue, DialogueList, elapsed, Invoke, NO_POINT_CODE, type Outcome, type Side } from "./dialogue.js";
import type { Placement } from "./placement.js";
import { RecentMessages } from "./recent.js";
import { SideIndex, scoreOf } from "./side-index.js";

export const DEFAULT_TIMEOUT_SECONDS = 30;
export const MAX_DIALOGUES = 100_000;
/** How long an answered dialogue may be silent. */
const IDLE_MS = 24 * 3600 * 1000;
/** Invoke IDs are one octet, so a side has no more. */
const MAX_INVOKES_OF_SIDE = 256;
const MAX_INVOKES = 500_000;
/** Reports hold closed dialogues for a while. Those with more invokes than a few keep them only up to a total. */
const FEW_INVOKES = 8;
const MAX_INVOKES_OF_CLOSED = 100_000;

/** IDs of different sizes or variants are different. -1 for none. */
const idFormatOf = (message: Message, id: TransactionId): number =>
  id.size <= 0 ? -1 : 2 * id.size + Number(message.variant === "ansi");

/** Sorts the messages of one capture into dialogues. An ID is unique only at the address that allocated it. */
export class Tracker {
  /** Dialogues that have closed. The caller empties it. */
  readonly closed: Dialogue[] = [];
  private readonly index = new SideIndex();
  private readonly recent = new RecentMessages();
  private readonly crossings = new Crossings();
  /** The sides that were sent an End lately, by which a part of that End is recognised if it comes back. */
  private readonly ends = new Crossings();
  private readonly closedWithInvokes = new Queue<{ dialogue: Dialogue; invokes: number }>();
  private invokesOfClosed = 0;
  private readonly unanswered = new DialogueList();
  private readonly established = new DialogueList();
  private count = 0;
  private invokeCount = 0;
  private epoch = -1;

  constructor(
    private readonly timeoutMs: number,
    private readonly notes: Notes,
  ) {}

  /** The time of a frame on this tracker's clock, which stands still where there is no time. */
  timeOf({ frame }: Envelope): number {
    if (frame.precision === 0) return 0;
    if (this.epoch < 0) this.epoch = frame.seconds;
    return (frame.seconds - this.epoch) * 1000 + frame.nanoseconds / 1e6;
  }

  track(message: Message, envelope: Envelope, placement: Placement): void {
    const time = this.timeOf(envelope);
    this.expire(time);
    const original = this.recent.see(envelope, time, message.otid.size > 0);
    placement.time = time;
    placement.duplicate = original !== undefined || envelope.retransmission;
    if (placement.duplicate) {
      placement.sender = original;
      if (original && envelope.returnCause === undefined && envelope.calling !== original.address)
        original.alias = envelope.calling;
    } else {
      const sender =
        envelope.returnCause === undefined
          ? this.place(message, envelope, placement)
          : this.placeReturned(message, envelope, placement);
      placement.sender = sender;
      if (sender !== undefined) {
        this.recent.sentBy(sender);
        sender.dialogue.messages++;
      }
    }
    this.pair(message, envelope, placement);
    if (this.unanswered.size + this.established.size > MAX_DIALOGUES || this.invokeCount > MAX_INVOKES)
      this.evict(envelope);
  }

  /** Closes what has waited too long by `time`. */
  expire(time: number): void {
    const { unanswered, established } = this;
    while (unanswered.oldest !== undefined && time - unanswered.oldest.last > this.timeoutMs)
      this.close(unanswered.oldest, "unanswered");
    while (established.oldest !== undefined && time - established.oldest.last > IDLE_MS)
      this.close(established.oldest, established.oldest.outcome);
  }

  /** At the end of the capture, closes the rest as they stand. */
  finish(): void {
    for (const list of [this.established, this.unanswered])
      while (list.oldest) this.close(list.oldest, list.oldest.outcome);
    this.closed.sort((a, b) => a.id - b.id);
  }

  private place(message: Message, envelope: Envelope, placement: Placement): Side | undefined {
    const { time } = placement;
    const { index } = this;
    const { kind, otid, dtid } = message;
    const { calling, called } = envelope;
    const opc = envelope.labelled ? envelope.opc : NO_POINT_CODE;
    const dpc = envelope.labelled ? envelope.dpc : NO_POINT_CODE;
    const ownFormat = kind === MessageKind.Begin || kind === MessageKind.Continue ? idFormatOf(message, otid) : -1;
    const otherFormat = kind === MessageKind.Begin ? -1 : idFormatOf(message, dtid);

    if (kind === MessageKind.Unidirectional) {
      const dialogue = this.open(true, time);
      this.close(dialogue, "unidirectional");
      return dialogue.originator;
    }
    if (ownFormat < 0 && otherFormat < 0) return undefined;
    if (kind === MessageKind.Begin) {
      const earlier = index.find(otid.key, ownFormat, calling, opc, 0, -1)?.dialogue;
      if (earlier !== undefined && index.score > Affinity.Same) {
        this.close(earlier, earlier.established ? earlier.outcome : "unanswered");
      }
      const { originator } = this.open(true, time);
      this.identify(originator, otid.key, ownFormat, calling, opc);
      originator.peer = called;
      return originator;
    }

    let sender =
      otherFormat < 0 ? undefined : index.find(dtid.key, otherFormat, called, dpc, otid.key, ownFormat)?.other;
    // Where only one direction is captured, a Continue is the first to name the other side's ID.
    if (sender === undefined && ownFormat >= 0) {
      sender = index.find(otid.key, ownFormat, calling, opc, dtid.key, otherFormat);
      if (index.score < Affinity.Similar) sender = undefined;
    }
    if (otherFormat >= 0) sender ??= index.findTranslated(dtid.key, otherFormat, calling, dpc, ownFormat >= 0)?.other;
    if (sender === undefined) {
      const addressee = this.crossings.find(dtid.key, otherFormat, time);
      if (addressee && scoreOf(addressee, called, dpc, otid.key, ownFormat) >= Affinity.Similar) {
        placement.late = true;
        addressee.dialogue.last = time;
        if (kind === MessageKind.Continue) this.crossings.add(addressee.other);
        return addressee.other;
      }
      const dialogue = this.open(false, time);
      sender = kind === MessageKind.Continue && !message.hasDialoguePortion ? dialogue.originator : dialogue.responder;
    }
    const { dialogue } = sender;
    if (!dialogue.established && dialogue.startSeen && sender === dialogue.responder)
      dialogue.response = elapsed(dialogue.start, time);
    dialogue.last = time;
    if (message.cause !== undefined) dialogue.troubled = true;
    if (kind !== MessageKind.Continue) {
      this.close(dialogue, kind === MessageKind.End ? "ended" : "aborted");
      this.crossings.add(sender);
      if (kind === MessageKind.End) this.ends.add(sender.other);
    } else {
      if (sender.idFormat < 0) this.identify(sender, otid.key, ownFormat, calling, opc);
      if (sender.other.idFormat < 0) this.identify(sender.other, dtid.key, otherFormat, called, dpc);
      (dialogue.established ? this.established : this.unanswered).remove(dialogue);
      dialogue.established = true;
      dialogue.outcome = "open";
      this.established.append(dialogue);
    }
    return sender;
  }

  /** A returned message goes back to its sender, so its originating ID belongs to its called party. */
  private placeReturned(message: Message, envelope: Envelope, placement: Placement): Side {
    const { time } = placement;
    const idFormat = idFormatOf(message, message.otid);
    const dpc = envelope.labelled ? envelope.dpc : NO_POINT_CODE;
    const sender =
      (idFormat < 0 ? undefined : this.index.find(message.otid.key, idFormat, envelope.called, dpc, 0, -1)) ??
      this.recent.senderOfReturned() ??
      this.senderOfReturnedEnd(message, envelope, time) ??
      this.open(false, time).originator;
    const { dialogue } = sender;
    placement.late = dialogue.closed;
    if (dialogue.closed) {
      if (message.kind === MessageKind.End) dialogue.troubled = true;
      return sender;
    }
    dialogue.last = time;
    // An established dialogue may outlive the loss of one message.
    if (dialogue.established) dialogue.outcome = "returned";
    else this.close(dialogue, "returned");
    return sender;
  }

  /** SCCP may return only the start of a message, so the octets need not be the same. */
  private senderOfReturnedEnd(message: Message, { called, calling }: Envelope, time: number): Side | undefined {
    if (message.kind !== MessageKind.End) return undefined;
    const addressee = this.ends.find(message.dtid.key, idFormatOf(message, message.dtid), time);
    const fits = (address: SccpAddress | undefined): boolean =>
      addressee !== undefined && scoreOf(addressee, address, NO_POINT_CODE, 0, -1) !== Affinity.Different;
    return fits(calling) || fits(called) ? addressee?.other : undefined;
  }

  private pair(message: Message, envelope: Envelope, placement: Placement): void {
    const { sender, duplicate, time } = placement;
    let invokes: (Invoke | undefined)[] | undefined;
    const isFresh = !duplicate && envelope.returnCause === undefined;
    for (let i = 0; i < message.components.length; i++) {
      const component = message.components[i];
      const id = message.answeredId(component);
      let invoke = id === undefined ? undefined : sender?.other.invokes;
      while (invoke !== undefined && invoke.id !== id) invoke = invoke.earlier;
      if (isFresh && invoke !== undefined) {
        if (invoke.answered && component.kind !== ComponentKind.Invoke) invoke = undefined;
        else if (component.kind !== ComponentKind.PartialResult) invoke.answered = true;
      }
      if (invoke !== undefined) {
        invokes ??= new Array(message.components.length);
        invokes[i] = invoke;
        placement.invokes = invokes;
      }
      if (sender !== undefined && (component.kind === ComponentKind.Error || component.kind === ComponentKind.Reject))
        sender.dialogue.troubled = true;
      if (!isFresh || sender === undefined || sender.dialogue.closed) continue;
      if (component.kind === ComponentKind.Invoke && component.invokeId !== undefined) {
        this.remember(
          sender,
          new Invoke(
            component.invokeId,
            component.code,
            component.national,
            time,
            envelope.frame.number,
            sender.invokes,
          ),
        );
      }
    }
  }

  /** An invoke takes the place of an earlier one with its ID. */
  private remember(side: Side, invoke: Invoke): void {
    side.invokes = invoke;
    this.invokeCount++;
    for (let later = invoke, count = 1; later.earlier !== undefined; later = later.earlier, count++) {
      if (later.earlier.id !== invoke.id && count < MAX_INVOKES_OF_SIDE) continue;
      const replaced = later.earlier;
      later.earlier = replaced.earlier;
      // A held message that answers it must not keep the others alive.
      replaced.earlier = undefined;
      this.invokeCount--;
      return;
    }
  }

  private open(startSeen: boolean, time: number): Dialogue {
    const dialogue = new Dialogue(++this.count, startSeen, time);
    this.unanswered.append(dialogue);
    return dialogue;
  }

  private identify(
    side: Side,
    key: number,
    idFormat: number,
    address: SccpAddress | undefined,
    pointCode: number,
  ): void {
    if (idFormat < 0) return;
    side.key = key;
    side.idFormat = idFormat;
    side.address = address;
    side.pointCode = pointCode;
    this.index.add(side);
  }

  private close(dialogue: Dialogue, outcome: Outcome): void {
    (dialogue.established ? this.established : this.unanswered).remove(dialogue);
    const invokes = this.release(dialogue.originator) + this.release(dialogue.responder);
    this.invokeCount -= invokes;
    if (invokes > FEW_INVOKES) this.limitInvokesOfClosed(dialogue, invokes);
    dialogue.outcome = outcome;
    dialogue.closed = true;
    this.closed.push(dialogue);
  }

  /** Returns the number of its invokes. They stay with it, for the message that closes it and for copies of that. */
  private release(side: Side): number {
    if (side.idFormat >= 0) this.index.remove(side);
    let count = 0;
    for (let invoke = side.invokes; invoke !== undefined; invoke = invoke.earlier) count++;
    return count;
  }

  private limitInvokesOfClosed(dialogue: Dialogue, invokes: number): void {
    const queue = this.closedWithInvokes;
    queue.push({ dialogue, invokes });
    this.invokesOfClosed += invokes;
    for (let oldest = queue.first; oldest && this.invokesOfClosed > MAX_INVOKES_OF_CLOSED; oldest = queue.first) {
      oldest.dialogue.originator.forgetInvokes();
      oldest.dialogue.responder.forgetInvokes();
      this.invokesOfClosed -= oldest.invokes;
      queue.dropFirst();
    }
  }

  /** Takes from the longer list, so that a flood of one kind does not drive out the other. */
  private evict({ input, frame }: Envelope): void {
    const { oldest } = this.unanswered.size >= this.established.size ? this.unanswered : this.established;
    if (oldest === undefined) return;
    this.close(oldest, oldest.outcome);
    this.notes.add("dialogue", `evicted at the limit of ${MAX_DIALOGUES} in progress`, input, frame.number);
  }
}
