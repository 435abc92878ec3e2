/** Puts a change into words, from the two messages dissected again. */
import { hex } from "../ber/octets.js";
import { tagNotation } from "../ber/tag.js";
import { Flag } from "../ber/tlv.js";
import { plural } from "../common/plural.js";
import type { Dissection } from "../dissect/dissection.js";
import { lineOf, nameOf } from "../dissect/lines.js";
import { componentText, listed, MAX_LISTED, messageText } from "../report/message-text.js";
import type { Element } from "../schema/types.js";
import { isLeaf } from "../schema/values.js";
import { findingText, pathTo } from "../tcap/findings.js";
import type { Spot } from "./compare.js";
import { Part } from "./form.js";
import type { Recorded, Recording } from "./recording.js";

const labelOf = (dissection: Dissection, element: Element): string =>
  nameOf(dissection, element) || tagNotation(element.tag);

/** As the tree shows it after the name. */
function shownValue(dissection: Dissection, element: Element): string {
  const { value, remark } = lineOf(dissection, element);
  return [value, remark && `(${remark})`].filter(Boolean).join(" ");
}

function leavesOf(element: Element, leaves: Element[]): Element[] {
  for (let child = element.first; child !== undefined && leaves.length <= MAX_LISTED; child = child.next) {
    if (!isLeaf(child)) leavesOf(child, leaves);
    else if (!(child.flags & Flag.EndOfContents)) leaves.push(child);
  }
  return leaves;
}

/** With its name, and some of what it holds. */
function elementText(dissection: Dissection, element: Element): string {
  const { message } = dissection;
  const label = labelOf(dissection, element);
  if (isLeaf(element)) return [label, shownValue(dissection, element)].filter(Boolean).join(" = ");
  if (element.parent === undefined && message.fragment === undefined) return messageText(dissection);
  const index = element.slot?.role === "component" ? message.componentAround(element) : -1;
  const inside = index < 0 ? element : message.components[index].parameter;
  const leaves = inside === undefined ? [] : isLeaf(inside) ? [inside] : leavesOf(inside, []);
  const name = index < 0 ? label : componentText(dissection, index);
  return leaves.length === 0 ? name : `${name} {${listed(leaves.map((leaf) => elementText(dissection, leaf)))}}`;
}

/** Why an element is not whole, or not of its type's form. */
function faultText(dissection: Dissection, element: Element): string {
  if (!(element.flags & Flag.Incomplete)) return "";
  if (dissection.partial !== undefined) return ", cut short";
  const finding = dissection.findings.find(
    ({ element: at }) => at && at.offset >= element.offset && at.offset < element.end,
  );
  return finding === undefined ? ", broken" : `, broken (${finding.rule}: ${findingText(finding)})`;
}

/** One side's messages, dissected again as they are asked for. */
export class Reader {
  private message: Recorded | undefined = undefined;
  private read: ReturnType<Recording["revisit"]> | undefined = undefined;

  constructor(readonly recording: Recording) {}

  /** Both last until a spot in another message is asked for. */
  at({ message, node }: Spot): [Dissection, Element | undefined] {
    if (this.read === undefined || message !== this.message) this.read = this.recording.revisit(message);
    this.message = message;
    return [this.read[0], node && this.read[1][node.offset]];
  }

  path(spot: Spot): string {
    const [{ message }, element] = this.at(spot);
    return pathTo(element ?? message.elements.root);
  }

  /** The operation of the component that the spot is in. */
  operation(spot: Spot): string | undefined {
    const [dissection, element] = this.at(spot);
    const index = element === undefined ? -1 : dissection.message.componentAround(element);
    const label = index < 0 ? undefined : dissection.operationLabel(index);
    return label && (dissection.operation(index) ?? `operation ${label}`);
  }

  /** `isBare` leaves out the name of a leaf. */
  text(spot: Spot, isBare: boolean): string {
    const [dissection, element] = this.at(spot);
    const { root, bytes, limit } = dissection.message.elements;
    if (spot.node?.part === Part.Trailing) return `trailing octets = ${hex(bytes, root.end, limit)}`;
    if (element === undefined)
      return `${messageText(dissection)}${spot.more ? ` and ${plural(spot.more, "more message")}` : ""}`;
    const text =
      isBare && isLeaf(element) ? shownValue(dissection, element) || "no contents" : elementText(dissection, element);
    return text + faultText(dissection, element);
  }

  /** For two elements that read the same. */
  octets(spot: Spot): string {
    const [, element] = this.at(spot);
    return element === undefined ? "" : `, in the octets ${hex(element.bytes, element.offset, element.end)}`;
  }

  /** What an ID names. */
  link({ names }: Spot): string {
    if (names === undefined) return "the ID of no invoke";
    return `the ID of ${this.text(names, false)} in frame ${names.message.frame}`;
  }

  /** Where an element or a message stands among the others. */
  place(spot: Spot, messages: readonly Recorded[]): string {
    const [, element] = this.at(spot);
    let place = element === undefined ? messages.indexOf(spot.message) + 1 : 1;
    for (let other = element?.eldest; other !== undefined && other !== element; other = other.next) place++;
    return `${this.text(spot, false)} in place ${place}`;
  }
}
