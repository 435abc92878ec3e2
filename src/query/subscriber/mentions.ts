/** Which identities a dialogue names, and whether they are one subscriber's. */
import { Flag } from "../../ber/tlv.js";
import { areSameNumber } from "../../dialogue/affinity.js";
import type { Mention } from "../../dialogue/dialogue.js";
import type { Dissection } from "../../dissect/dissection.js";
import type { Element, Slot } from "../../schema/types.js";
import { leafValue } from "../../schema/values.js";

/** Of one dialogue. */
const MAX_MENTIONS = 16;
/** No real identity is as long. */
const MAX_DIGITS = 32;

const NONE: readonly Mention[] = [];

function isAlias(dissection: Dissection, element: Element, kind: Mention["kind"]): boolean {
  const { name } = element.slot as Slot;
  if (kind !== "imsi") return name === "additionalMSISDN" || name === "storedMSISDN";
  // TR 23.840: with home routing, the answer has a correlation ID in the place of the IMSI.
  const component = dissection.message.componentAround(element);
  return component >= 0 && dissection.operation(component) === "sendRoutingInfoForSM";
}

export function mentionsIn(dissection: Dissection): readonly Mention[] {
  dissection.walkParameters();
  let mentions: Mention[] | undefined;
  for (const element of dissection.message.outline.marks) {
    const { role, type } = element.slot as Slot;
    if (role !== "subscriber" || element.flags & (Flag.Incomplete | Flag.Constructed)) continue;
    const kind = type.identity?.(element);
    if (kind === undefined || kind === "called") continue;
    const digits = leafValue(element);
    if (typeof digits !== "string" || digits === "" || digits.length > MAX_DIGITS) continue;
    const mention = { kind, digits, isAlias: isAlias(dissection, element, kind) };
    if (mentions === undefined) mentions = [mention];
    else mentions.push(mention);
  }
  return mentions ?? NONE;
}

/** A short message with the receiver's IMSI and the sender's number. */
function namesBothParties({ message: { outline } }: Dissection): boolean {
  const has = (field: string): boolean =>
    outline.marks.some(({ slot }) => slot?.role === "subscriber" && slot.path[0] === field);
  return has("sm-RP-DA") && has("sm-RP-OA");
}

/** One subscriber has one IMSI, one MIN and one main number at a time. */
const conflict = (a: Mention, b: Mention): boolean =>
  a.kind === b.kind && (a.kind !== "msisdn" || !(a.isAlias || b.isAlias || areSameNumber(a.digits, b.digits)));

/** Adds a message's mentions to its dialogue's, and tells `link` of each new pair that is one subscriber's. */
export function addMentions(
  dissection: Dissection,
  fresh: readonly Mention[],
  link: (a: Mention, b: Mention) => void,
): void {
  const { dialogue } = dissection;
  if (dialogue === undefined) return;
  let all = dialogue.mentions ?? NONE;
  const known = all.length;
  if (fresh.length > 1 && namesBothParties(dissection)) dialogue.isMixed = true;
  for (const mention of fresh) {
    if (all.some(({ kind, digits }) => kind === mention.kind && digits === mention.digits)) continue;
    if (all.length === MAX_MENTIONS || all.some((other) => conflict(mention, other))) dialogue.isMixed = true;
    if (all.length < MAX_MENTIONS) all = all.concat(mention);
  }
  dialogue.mentions = all;
  if (dialogue.isMixed) return;
  for (let i = known; i < all.length; i++) for (let j = 0; j < i; j++) link(all[i], all[j]);
}
