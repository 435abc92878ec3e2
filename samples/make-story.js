/** story.pcap: why did the text message to 447700900123 not arrive? The failure itself names only the IMSI. */

import { tbcd, tlv } from "../test/support/ber.js";
import { pcap } from "../test/support/captures.js";
import * as dialogues from "../test/support/dialogues.js";
import { aare, aarq, begin, end, error, integer, invoke, result } from "../test/support/messages.js";
import { ALICE, BOB, CAROL, frames, overM3ua, play } from "./make-captures.js";

const SMSC = { end: 0, pc: 1001, digits: "447700900001" };
const HLR = { end: 1, pc: 2002, digits: "447700900500" };
const MSC = { end: 1, pc: 2003, digits: "447700900210" };

// TS 29.002 §17.6.6, §17.7.6; TS 23.040 §3.3.2
const ABSENT_SUBSCRIBER_SM = 6;
const ABSENT_SUBSCRIBER = 1;
const IMSI_DETACHED = 1;

/** The MSC cannot deliver the message. */
function failedDelivery(identities) {
  const { ssns, steps } = dialogues.mtForwardSM(identities);
  const absent = error(1, ABSENT_SUBSCRIBER_SM, tlv("30", integer(IMSI_DETACHED)));
  const tcap = end(identities.otid, aare("0.4.0.0.1.0.25.3"), absent);
  return { ssns, steps: [steps[0], { back: true, afterMs: 61, tcap }] };
}

/** The SMSC asks the HLR to tell it when the subscriber is back. */
function reportDeliveryStatus({ otid, msisdn, originator }) {
  const acn = "0.4.0.0.1.0.20.3";
  const numbers = [msisdn, originator].map((digits) => tlv("04", "91", tbcd(digits)));
  const report = tlv("30", ...numbers, integer(ABSENT_SUBSCRIBER, "0a"), integer(IMSI_DETACHED, "80"));
  const steps = [
    { back: false, afterMs: 0, tcap: begin(otid, aarq(acn), invoke(1, 47, report)) },
    { back: true, afterMs: 24, tcap: end(otid, aare(acn), result(1)) },
  ];
  return { ssns: [8, 6], steps };
}

const text = (ms, subscriber, otid, deliver = dialogues.mtForwardSM) => [
  play(ms, dialogues.sendRoutingInfoForSM, SMSC, HLR, { ...subscriber, otid: `${otid}1`, servingNode: MSC.digits }),
  play(ms + 45, deliver, SMSC, MSC, { ...subscriber, otid: `${otid}2`, otherParty: "447700900654" }),
];

const messages = [
  ...text(0, BOB, "0a1b2d0"),
  ...text(820, ALICE, "0a1b2d1", failedDelivery),
  ...text(850, CAROL, "0a1b2d2"),
  play(935, reportDeliveryStatus, SMSC, HLR, { ...ALICE, otid: "0a1b2d13" }),
];

export const story = { "story.pcap": pcap(frames("m3ua", overM3ua, messages)) };
