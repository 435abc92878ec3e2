/** From a message to its form. */
import { MAX_TAG_CODE, privateUse, universal } from "../ber/tag.js";
import { Flag } from "../ber/tlv.js";
import type { Dissection } from "../dissect/dissection.js";
import { type Element, Kind } from "../schema/types.js";
import { ComponentKind } from "../tcap/kinds.js";
import { type Component, smallInteger } from "../tcap/message.js";
import { LONG_TAG, Mark, PART_SHIFT, Part, Sender, SIZE_WIDTH } from "./form.js";
import type { Ignored } from "./ignored.js";

/** An invoke that a message makes, or an ID by which it refers to one. */
export interface Mention {
  /** Of the invoke or of the ID, in the form. */
  readonly offset: number;
  readonly id: number;
  readonly kind: "invoke" | "own" | "other";
}

const SET = universal(17);
const PARAMETER_SET = privateUse(18);
const MAX_HEADER = 9;
const MAX_TRANSACTION_ID = 4;

/** X.690 §8.11.2: the members of a SET come in any order. Those with one tag keep theirs. */
function isSet({ tag, slot, parent }: Element): boolean {
  return tag === SET || slot?.kind === Kind.Set || (tag === PARAMETER_SET && parent?.slot?.role === "component");
}

export class FormWriter {
  /** Of the last message. */
  mentions: Mention[] = [];
  /** The leaves of the last message that identify a subscriber, and are not ignored. */
  identities: Element[] = [];
  /** Starts with the form of the last message. */
  octets = Buffer.allocUnsafe(1 << 12);
  /** By offset in the form, where they were asked for. An offset that is not the last form's has an old entry. */
  readonly elements: (Element | undefined)[] = [];
  private keepsElements = false;
  private at = 0;
  private component: Component | undefined = undefined;

  constructor(readonly ignored: Ignored) {}

  /**
   * Returns the size of the form. A message that SCCP returns is often cut, so only its return counts where the
   * message itself has been seen.
   */
  write(dissection: Dissection, onlyReturn: boolean, keepsElements = false): number {
    const { envelope, placement, message } = dissection;
    const { root, bytes, limit } = message.elements;
    dissection.walkParameters();
    this.ignored.findIn(dissection);
    this.mentions = [];
    this.identities = [];
    this.keepsElements = keepsElements;
    this.component = undefined;
    const { sender } = placement;
    this.octets[0] =
      sender !== undefined && sender === sender.dialogue.responder ? Sender.Responder : Sender.Originator;
    this.at = 1;
    if (envelope.returnCause !== undefined) {
      const start = this.open(Part.Returned << PART_SHIFT, 0);
      if (!this.ignored.returnCause) this.text(String(envelope.returnCause));
      this.close(start);
    }
    if (!onlyReturn) {
      this.element(dissection, root);
      if (root.end < limit) {
        const start = this.open(Part.Trailing << PART_SHIFT, 0);
        this.copy(bytes, root.end, limit);
        this.close(start);
      }
    }
    return this.at;
  }

  /** Whether an element of the last message is in its form. */
  keeps(element: Element | undefined): boolean {
    for (let above = element; above !== undefined; above = above.parent)
      if (this.ignored.omissionOf(above) === "all") return false;
    return true;
  }

  private element(dissection: Dissection, element: Element): void {
    const { flags, bytes } = element;
    const omission = this.ignored.omissionOf(element);
    if (omission === "all" || flags & Flag.EndOfContents) return;
    const { message } = dissection;
    if (element.slot?.role === "component") this.component = message.components[message.componentAround(element)];
    const part = this.partOf(dissection, element);
    const hasChildren = element.first !== undefined || (flags & (Flag.Constructed | Flag.TooDeep)) === Flag.Constructed;
    const offset = this.at;
    const mark =
      (part << PART_SHIFT) |
      (hasChildren ? Mark.HasChildren : 0) |
      (flags & Flag.Constructed ? Mark.Constructed : 0) |
      (flags & Flag.Incomplete ? Mark.Broken : 0);
    const start = this.open(mark, omission === "tag" ? 0 : element.tag, element);
    if (element.tag >> 2 === MAX_TAG_CODE) {
      // The tag is too large for its number to tell it from another.
      this.octets[offset] &= ~Mark.HasChildren;
      this.copy(bytes, element.offset, element.end);
    } else if (hasChildren) {
      const id = part === Part.Invoke ? this.component?.invokeId : undefined;
      if (id !== undefined) this.mentions.push({ offset, id, kind: "invoke" });
      this.children(dissection, element);
    } else if (flags & Flag.HeaderCut) this.copy(bytes, element.tagEnd, element.end);
    else if (part === Part.TransactionId || part === Part.Id) this.id(dissection, element, offset);
    else if (typeof omission === "object") this.text(omission.rest);
    else {
      if (element.slot?.role === "subscriber") this.identities.push(element);
      this.copy(bytes, element.start, element.end);
    }
    this.close(start);
  }

  private children(dissection: Dissection, parent: Element): void {
    if (!isSet(parent)) {
      for (let child = parent.first; child !== undefined; child = child.next) this.element(dissection, child);
      return;
    }
    const members: Element[] = [];
    for (let child = parent.first; child !== undefined; child = child.next) members.push(child);
    for (const member of members.sort((a, b) => a.tag - b.tag)) this.element(dissection, member);
  }

  private partOf({ message }: Dissection, element: Element): Part {
    const { slot, parent } = element;
    if (parent === undefined && message.fragment === undefined) return Part.Message;
    switch (slot?.role) {
      case "otid":
      case "dtid":
      case "transactionIDs":
        return Part.TransactionId;
      case "invokeID":
      case "linkedID":
      case "componentIDs":
        return Part.Id;
      case "dialoguePortion":
        return Part.DialoguePortion;
      case "component":
        return this.component?.kind === ComponentKind.Invoke ? Part.Invoke : Part.Answer;
      case "operationCode":
        return Part.Operation;
      case "errorCode":
        return Part.ErrorCode;
      case undefined:
        break;
      default:
        return Part.Plain;
    }
    if (slot === undefined) return Part.Plain;
    if (parent?.parent === undefined && /^component(s|Sequence)$/.test(slot.name)) return Part.Components;
    // CAP and INAP name an invoke in the argument of cancel, and in the parameter of cancelFailed.
    const namesInvoke =
      slot.name === "invokeID" || (slot.name === "operation" && this.component?.kind === ComponentKind.Error);
    return namesInvoke && slot.kind === Kind.Primitive && element.size === 1 ? Part.Id : Part.Plain;
  }

  /** Of an ID, only a size that says something is kept: a wrong one, or the number of ANSI's component IDs. */
  private id({ message }: Dissection, element: Element, offset: number): void {
    const { size } = element;
    const role = element.slot?.role;
    const component = this.component as Component;
    const refer = (id: number | undefined, isOwn: boolean): void => {
      if (id !== undefined) this.mentions.push({ offset, id, kind: isOwn ? "own" : "other" });
    };
    let isUsual = size === 1;
    if (role === "otid" || role === "dtid") isUsual = size >= 1 && size <= MAX_TRANSACTION_ID;
    else if (role === "transactionIDs") isUsual = false;
    else if (role === "componentIDs") refer(component.correlationId, false);
    else if (role === "linkedID") refer(component.linkedId, false);
    else if (role === undefined) refer(smallInteger(element), component?.kind === ComponentKind.Invoke);
    else if (component.kind !== ComponentKind.Invoke)
      refer(component.invokeId, message.answeredId(component) === undefined);
    if (!isUsual) this.text(String(size));
  }

  /** Returns where the contents start. */
  private open(mark: number, tag: number, element?: Element): number {
    if (this.keepsElements) this.elements[this.at] = element;
    const octets = this.room(MAX_HEADER);
    octets[this.at++] = mark;
    octets[this.at++] = Math.min(tag, LONG_TAG);
    if (tag >= LONG_TAG) this.at = octets.writeInt32BE(tag, this.at);
    this.at += SIZE_WIDTH;
    return this.at;
  }

  private close(start: number): void {
    const { octets } = this;
    const size = this.at - start;
    octets[start - 3] = size >> 16;
    octets[start - 2] = size >> 8;
    octets[start - 1] = size;
  }

  private copy(bytes: Buffer, start: number, end: number): void {
    const octets = this.room(end - start);
    let { at } = this;
    for (let from = start; from < end; from++) octets[at++] = bytes[from];
    this.at = at;
  }

  private text(text: string): void {
    const size = this.room(3 * text.length).write(text, this.at);
    this.at += size;
  }

  private room(size: number): Buffer {
    if (this.at + size > this.octets.length) this.octets = Buffer.concat([this.octets], 2 * (this.at + size));
    return this.octets;
  }
}
