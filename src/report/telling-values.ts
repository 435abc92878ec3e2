/** The few values of a message that tell its story, for the arrows of a chart. */
import { Flag } from "../ber/tlv.js";
import type { Dissection } from "../dissect/dissection.js";
import type { Value } from "../schema/codings.js";
import { privacyOf } from "../schema/notation.js";
import type { Element, Identity } from "../schema/types.js";
import { isLeaf, leafReading, leafValue } from "../schema/values.js";

const MAX_LABELS = 6;
const MAX_VALUES = 3;
const MAX_CHARACTERS = 40;

export const IDENTITY_LABELS: Record<Identity, string> = { imsi: "IMSI", msisdn: "MSISDN", min: "MIN", called: "to" };

/** Each label, with the identifiers whose values it stands before, in any case. */
const IDENTIFIERS: Record<string, string> = {
  from: "callingPartyNumber callingPartyID callingPartyNumberDigits1 SMS_OriginalOriginatingAddress",
  to: "calledPartyNumber calledPartyBCDNumber calledPartyID destinationSubscriberNumber SMS_OriginalDestinationAddress",
  "route to": "destinationRoutingAddress destinationDigits routingDigits",
  "forward to": "forwardedToNumber",
  "roaming number": "roamingNumber",
  digits: "digits collectedDigits",
  "served by": "networkNode-Number",
  "service key": "serviceKey",
  event: "eventTypeBCSM eventTypeSMS gPRSEventType triggerType triggerCriteriaType",
  granted: "maxCallPeriodDuration maxElapsedTime",
  duration: "timeIfNoTariffSwitch timeSinceTariffSwitch callConnectedElapsedTimeValue timeGPRSIfNoTariffSwitch",
  outcome: "sm-DeliveryOutcome cancellationType",
  USSD: "ussd-String",
};

const LABELS = new Map<string, string>(
  Object.entries(IDENTIFIERS).flatMap(([label, names]) =>
    names.split(" ").map((name) => [name.toLowerCase(), label] as const),
  ),
);

/** T1.114 and ANSI-41 have one parameter for all kinds of digits, and its first octet says which kind it is. */
const KINDS_OF_DIGITS: Record<number, string | undefined> = {
  4: "route to",
  5: "bill to",
  6: "route to",
  7: "LATA",
  8: "carrier",
};

const labelOfDigits = ({ slot, bytes, start }: Element): string | undefined =>
  slot?.name.toLowerCase() === "digits" && privacyOf(slot.type)?.form === "countedDigits"
    ? KINDS_OF_DIGITS[bytes[start]]
    : undefined;

/** A subscriber's profile has keys, events and numbers too, but they are about later calls. */
const PROFILE = /csi$|subscriptionInfo|^provisionedSS$|^triggerAddressList$/i;

/** The parts of a short message that say who it is from and to. */
const PARTIES = { originator: "from", destination: "to", recipient: "to" };

class Values extends Map<string, string[]> {
  add(label: string, value: Value | undefined): void {
    if ((typeof value !== "string" && typeof value !== "number") || value === "") return;
    const characters = [...String(value).slice(0, 2 * MAX_CHARACTERS + 2)];
    const text = characters.slice(0, MAX_CHARACTERS).join("") + (characters.length > MAX_CHARACTERS ? "…" : "");
    const texts = this.get(label) ?? [];
    if (texts.length <= MAX_VALUES && !texts.includes(text)) this.set(label, [...texts, text]);
  }

  /** The members of a list have no identifier, and take the list's label. */
  gather(element: Element, listLabel?: string): void {
    const { slot } = element;
    if (slot === undefined || PROFILE.test(slot.name)) return;
    const label = slot.path.length === 0 ? listLabel : LABELS.get(slot.name.toLowerCase());
    for (let child = element.first; child !== undefined; child = child.next) this.gather(child, label);
    if (!isLeaf(element) || element.flags & (Flag.Incomplete | Flag.Constructed)) return;
    const identity = slot.type.identity?.(element);
    if (identity !== undefined) this.add(IDENTITY_LABELS[identity], leafValue(element));
    else if (label !== undefined) this.add(labelOfDigits(element) ?? label, withUnit(element));
    else if (slot.name === "sm-RP-UI") {
      const parts = leafValue(element) as Record<string, Value | undefined>;
      for (const [part, party] of Object.entries(PARTIES)) this.add(party, parts[part]);
    }
  }
}

function withUnit(leaf: Element): Value {
  const value = leafValue(leaf);
  const reading = typeof value === "number" ? leafReading(leaf) : undefined;
  return typeof reading === "string" ? reading : value;
}

/**
 * Such as "MSISDN 447700900123", "service key 110", "event oAnswer, oDisconnect" and "duration 47.3 s", not yet
 * escaped. The cause is not among them, so that a chart can set it apart: `detailedReasonOf` gives it.
 */
export function tellingValues(dissection: Dissection): string[] {
  dissection.walkParameters();
  const values = new Values();
  values.gather(dissection.message.elements.root);
  return [...values]
    .slice(0, MAX_LABELS)
    .map(([label, texts]) => `${label} ${texts.map((text, i) => (i < MAX_VALUES ? text : "…")).join(", ")}`);
}
