/** A message in a few words, for a finding or a difference. */
import { tagNotation } from "../ber/tag.js";
import type { Dissection } from "../dissect/dissection.js";
import { returnCauseText } from "../framing/ss7/sccp.js";

/** How many values stand for an element that holds others, or components for a message. */
export const MAX_LISTED = 6;

export const listed = (texts: readonly string[]): string =>
  [...texts.slice(0, MAX_LISTED), ...(texts.length > MAX_LISTED ? ["..."] : [])].join(", ");

/** "returnError absentSubscriber" */
export function componentText(dissection: Dissection, index: number): string {
  const label = dissection.failure(index) ?? dissection.operationLabel(index);
  return `${dissection.message.components[index].type}${label === undefined ? "" : ` ${label}`}`;
}

/** "end (returnResultLast updateLocation)" */
export function messageText(dissection: Dissection): string {
  const { message, envelope, cause } = dissection;
  const { root } = message.elements;
  const parts = message.components.slice(0, MAX_LISTED + 1).map((_, i) => componentText(dissection, i));
  if (cause !== undefined) parts.unshift(cause);
  const name = message.type ?? message.fragment ?? `a message with the tag ${tagNotation(root.tag)}`;
  const returned = envelope.returnCause === undefined ? "" : `, returned: ${returnCauseText(envelope.returnCause)}`;
  return `${name}${parts.length > 0 ? ` (${listed(parts)})` : ""}${returned}`;
}
