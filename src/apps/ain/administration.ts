/** The types by which a service control point changes and reads a line's triggers and features (GR-1299 §6.4). */
import {
  bits,
  choice,
  enumerated,
  IA5String,
  INTEGER,
  optional,
  quantity,
  sequence,
  sized,
  tagged,
  upTo,
} from "../../schema/notation.js";
import type { Fields, Type } from "../../schema/types.js";
import { measured } from "../codings/readings.js";
import { AINDigits, Dn, Text } from "./codings.js";

const label = (most: number): Type => sized(IA5String, 1, most);

export const Spid = sized(Text, 3, 20);
export const TrunkGroupID = quantity(0, 9999);
export const NoAnswerTimer = measured(quantity(1, 120), "s");
export const ActivationStateCode = enumerated(["off", "on"]);
export const EditListType = enumerated(["addListElement", "deleteListElement"]);

export const SSPUserResourceID = choice({
  dn: tagged(1, Dn),
  dnCtID: tagged(
    2,
    sequence({ dn: tagged(1, Dn), ct: tagged(2, enumerated(["voicebandInformation", "circuitModeData"])) }),
  ),
  spid: tagged(3, Spid),
  trunkGroupID: tagged(4, TrunkGroupID),
  localSSPID: tagged(5, label(8)),
  publicDialingPlanID: tagged(6, label(8)),
  pRIOfficeEquipmentID: tagged(7, label(12)),
  basicBusinessGroupID: tagged(8, label(10)),
  basicBusinessGroupDialingPlanID: tagged(9, label(4)),
  aFRPatternID: tagged(10, label(4)),
  officeEquipmentID: tagged(11, label(12)),
});

const SSPUserResourceSubID = choice({
  aFRPatternID: tagged(1, label(4)),
  basicBusinessGroupDialingPlanID: tagged(2, label(4)),
  iSDNBChannelID: tagged(
    3,
    sequence({ pRIDS1ID: optional(1, quantity(1, 28)), pRIDS0ID: optional(2, quantity(1, 24)) }),
  ),
});

export const TriggerItemAssignment = sequence({
  sSPUserResourceID: tagged(1, SSPUserResourceID),
  triggerItemID: tagged(
    2,
    sequence({ dPNumber: tagged(1, quantity(1, 33)), triggerItemSubnumber: tagged(2, label(8)) }),
  ),
  activationStateCode: optional(3, ActivationStateCode),
  potentialUse: optional(4, enumerated(["notApplicable", "callForwarding"])),
  sSPUserResourceSubID: optional(5, SSPUserResourceSubID),
});

// The features of a line, in groups that allow the same actions and requests

const SERVICES: Readonly<Record<number, readonly string[]>> = {
  1: [
    "messageWaitingIndicator",
    "visualMessageWaitingIndicator",
    "anonymousCallRejection",
    "automaticCallback",
    "automaticRecall",
    "callScreening",
    "outsideCallingAreaAlerting",
    "callingIdPresentAndSuppress",
    "callWaiting",
  ],
  2: ["audioMessageWaitingIndicator"],
  3: ["distinctiveRingingCallWaiting", "selectiveCallRejection"],
  4: ["callForwardingVariable", "callForwardingDontAnswer", "callForwardingBusyLine"],
  5: ["selectiveCallAcceptance", "selectiveCallForwarding"],
  6: ["ringControl"],
  7: ["callingNumberDeliveryBlocking", "callingNameDeliveryBlocking"],
  8: ["customerOriginatedTrace", "cancelCallWaiting"],
  9: ["speedCalling"],
};

const service = (group: number): Fields => ({ [`service${group}`]: tagged(1, enumerated(SERVICES[group])) });

const activationStateCode = tagged(2, ActivationStateCode);
const SpeedCallingCode = label(3);

/** Rings before a call is forwarded, or minutes between reminders of a waiting message. */
const DelayInterval = quantity(1, 60);

const EditSpecificEntry = sequence({
  entry: choice({
    dn: tagged(1, Dn),
    speedCallingCode: tagged(2, SpeedCallingCode),
    memorySlot: tagged(3, enumerated(["incoming"])),
  }),
  editListType: tagged(105, EditListType),
});

const EditAllEntries = enumerated(["deleteAllEntries", "deleteAllPrivateEntries"]);

const ForwardingDn = choice({
  set: choice({ dn: tagged(1, Dn), speedCallingCode: tagged(4, SpeedCallingCode) }),
  clear: tagged(3, enumerated(["remove"])),
});

const updateGroup = (group: number, actions: Fields): Type =>
  tagged(group + 1, sequence({ ...service(group), [`action${group}`]: choice(actions) }));

export const UpdateGroups = choice({
  updateGroup1: updateGroup(1, { activationStateCode }),
  updateGroup2: updateGroup(2, { activationStateCode, delayInterval: tagged(3, DelayInterval) }),
  updateGroup3: updateGroup(3, {
    activationStateCode,
    editSpecificEntry: tagged(3, EditSpecificEntry),
    editAllEntries: tagged(4, EditAllEntries),
  }),
  updateGroup4: updateGroup(4, { activationStateCode, forwardingDn: ForwardingDn }),
  updateGroup5: updateGroup(5, {
    activationStateCode,
    forwardingDn: tagged(3, ForwardingDn),
    editSpecificEntry: tagged(4, EditSpecificEntry),
    editAllEntries: tagged(5, EditAllEntries),
  }),
  updateGroup6: updateGroup(6, { delayInterval: tagged(2, DelayInterval) }),
  updateGroup7: updateGroup(7, { toggle: tagged(2, enumerated(["presentationStatusValue"])) }),
  updateGroup8: updateGroup(8, { invoke: tagged(2, enumerated(["on"])) }),
  updateGroup9: updateGroup(9, {
    changeList: tagged(2, sequence({ dn: tagged(1, Dn), speedCallingCode: tagged(2, SpeedCallingCode) })),
  }),
});

const requestGroup = (group: number, ...requests: string[]): Type =>
  tagged(group, sequence({ ...service(group), [`request${group}`]: tagged(2, bits(requests)) }));

export const ProvideInfo = sequence({
  requestGroups: optional(
    choice({
      requestGroup1: requestGroup(1, "activationStatus"),
      requestGroup2: requestGroup(2, "activationStatus", "delayInterval"),
      requestGroup3: requestGroup(3, "activationStatus", "entireList", "listSize"),
      requestGroup4: requestGroup(4, "activationStatus", "forwardingDn"),
      requestGroup5: requestGroup(5, "activationStatus", "forwardingDn", "entireList", "listSize"),
      requestGroup6: requestGroup(6, "delayInterval"),
    }),
  ),
  requestMemorySlot: optional(11, bits(["incoming", "outgoing"])),
});

const ListEntry = choice({ dn: tagged(1, Dn), privateDn: tagged(2, enumerated(["private"])) });
const LastCall = sequence({ aINDigits: AINDigits, timestamp: INTEGER });

export const InfoProvided = sequence({
  activationStateCode: optional(1, ActivationStateCode),
  entireList: optional(2, upTo(32, ListEntry)),
  memorySlot: optional(3, sequence({ incoming: optional(1, LastCall), outgoing: optional(2, LastCall) })),
  listSize: optional(4, quantity(1, 32)),
  forwardToDn: optional(5, Dn),
  delayInterval: optional(6, DelayInterval),
  empty: optional(7, bits(["entireList", "outgoingmemorySlot", "incomingmemorySlot", "forwardToDn"])),
});
