/** Starting, routing and releasing a call (Q.1218, its subset in ETS 300 374-1, and what EN 301 140-1 adds). */

import {
  choice,
  enumerated,
  harmless,
  IA5String,
  INTEGER,
  listOf,
  NULL,
  OCTET_STRING,
  octets,
  openSequence,
  optional,
  personal,
  tagged,
} from "../../schema/notation.js";
import {
  AccessTransport,
  BackwardGVNS,
  CarrierAndNetwork,
  ForwardCallIndicators,
  ForwardGVNS,
  NumberingPlan,
} from "../codings/isup-indicators.js";
import type { Operation } from "../dictionary.js";
import { CallReferenceNumber } from "../map/common.js";
import { Ext_BasicServiceCode } from "../map/service-codes.js";
import { LocationInformation, SubscriberState } from "../map/subscriber-info.js";
import { addressCoding, IMSI, ISDN_AddressString } from "../numbers.js";
import {
  AlertingPattern,
  BearerCapability,
  CalledPartyNumber,
  CallingPartyNumber,
  CallingPartysCategory,
  CallSegmentID,
  Cause,
  CGEncountered,
  Characters,
  called,
  DestinationRoutingAddress,
  Entry,
  Extensions,
  GenericDigits,
  GenericNumber,
  GenericNumbers,
  HighLayerCompatibility,
  LegID,
  LocationNumber,
  listOfOneOrMore,
  MiscCallInfo,
  OriginalCalledPartyID,
  RedirectingPartyID,
  RedirectionInformation,
  ResetTimerArg,
  Subaddress,
  serviceInteractions,
  USIServiceIndicator,
} from "./datatypes.js";
import { EventTypeBCSM } from "./events.js";
import { ServiceInteractionIndicatorsTwo } from "./interactions.js";
import { atLeast, between, ServiceKey } from "./measures.js";
import { asCalledParty, asCallingParty, asRedirectingParty } from "./served-party.js";

export const TerminalType = enumerated({
  0: "unknown",
  1: "dialPulse",
  2: "dtmf",
  3: "isdn",
  4: "isdnNoDtmf",
  16: "spare",
});

export const TriggerType = enumerated({
  0: "featureActivation",
  1: "verticalServiceCode",
  2: "customizedAccess",
  3: "customizedIntercom",
  12: "emergencyService",
  13: "aFR",
  14: "sharedIOTrunk",
  17: "offHookDelay",
  18: "channelSetupPRI",
  25: "tNoAnswer",
  26: "tBusy",
  27: "oCalledPartyBusy",
  29: "oNoAnswer",
  30: "originationAttemptAuthorized",
  31: "oAnswer",
  32: "oDisconnect",
  33: "termAttemptAuthorized",
  34: "tAnswer",
  35: "tDisconnect",
});

export const RouteList = listOf(3, "Route", OCTET_STRING);

export const FacilityGroup = choice({
  trunkGroupID: tagged(0, harmless(INTEGER)),
  privateFacilityID: tagged(1, INTEGER),
  huntGroup: tagged(2, OCTET_STRING),
  routeIndex: tagged(3, OCTET_STRING),
});

export const InitialDPArg = openSequence({
  serviceKey: optional(0, ServiceKey),
  dialledDigits: optional(1, called(CalledPartyNumber)),
  calledPartyNumber: optional(2, asCalledParty(CalledPartyNumber)),
  callingPartyNumber: optional(3, asCallingParty(CallingPartyNumber)),
  callingPartyBusinessGroupID: optional(4, OCTET_STRING),
  callingPartysCategory: optional(5, CallingPartysCategory),
  callingPartySubaddress: optional(6, Subaddress),
  cGEncountered: optional(7, CGEncountered),
  iPSSPCapabilities: optional(8, harmless(OCTET_STRING)),
  iPAvailable: optional(9, harmless(OCTET_STRING)),
  locationNumber: optional(10, LocationNumber),
  miscCallInfo: optional(11, MiscCallInfo),
  originalCalledPartyID: optional(12, OriginalCalledPartyID),
  serviceProfileIdentifier: optional(13, Characters),
  terminalType: optional(14, TerminalType),
  extensions: optional(15, Extensions),
  triggerType: optional(16, TriggerType),
  highLayerCompatibility: optional(23, HighLayerCompatibility),
  serviceInteractionIndicators: serviceInteractions(24),
  additionalCallingPartyNumber: optional(25, GenericNumber),
  forwardCallIndicators: optional(26, ForwardCallIndicators),
  bearerCapability: optional(27, BearerCapability),
  eventTypeBCSM: optional(28, EventTypeBCSM),
  redirectingPartyID: optional(29, asRedirectingParty(RedirectingPartyID)),
  redirectionInformation: optional(30, RedirectionInformation),
  // Since CS-2
  cause: optional(17, Cause),
  iSDNAccessRelatedInformation: optional(21, AccessTransport),
  iNServiceCompatibilityIndication: optional(22, listOfOneOrMore(Entry)),
  genericNumbers: optional(31, GenericNumbers),
  serviceInteractionIndicatorsTwo: optional(32, ServiceInteractionIndicatorsTwo),
  forwardGVNS: optional(33, ForwardGVNS),
  createdCallSegmentAssociation: optional(34, atLeast(1)),
  uSIServiceIndicator: optional(35, USIServiceIndicator),
  uSIInformation: optional(36, OCTET_STRING),
  carrier: optional(37, CarrierAndNetwork),
  iMSI: optional(50, IMSI),
  subscriberState: optional(51, SubscriberState),
  locationInformation: optional(52, LocationInformation),
  "ext-basicServiceCode": optional(53, Ext_BasicServiceCode),
  callReferenceNumber: optional(54, CallReferenceNumber),
  mscAddress: optional(55, ISDN_AddressString),
  calledPartyBCDNumber: optional(56, called(octets(addressCoding))),
});

export const ConnectArg = openSequence({
  destinationRoutingAddress: tagged(0, DestinationRoutingAddress),
  alertingPattern: optional(1, AlertingPattern),
  correlationID: optional(2, GenericDigits),
  cutAndPaste: optional(3, between(0, 22)),
  forwardingCondition: optional(4, enumerated(["busy", "noanswer", "any"])),
  iSDNAccessRelatedInformation: optional(5, AccessTransport),
  originalCalledPartyID: optional(6, OriginalCalledPartyID),
  routeList: optional(7, RouteList),
  scfID: optional(8, personal("reference", OCTET_STRING)),
  travellingClassMark: optional(9, LocationNumber),
  extensions: optional(10, Extensions),
  carrier: optional(11, CarrierAndNetwork),
  serviceInteractionIndicators: serviceInteractions(26),
  callingPartyNumber: optional(27, CallingPartyNumber),
  callingPartysCategory: optional(28, CallingPartysCategory),
  redirectingPartyID: optional(29, RedirectingPartyID),
  redirectionInformation: optional(30, RedirectionInformation),
  // Since CS-2
  displayInformation: optional(12, IA5String),
  forwardCallIndicators: optional(13, ForwardCallIndicators),
  genericNumbers: optional(14, GenericNumbers),
  serviceInteractionIndicatorsTwo: optional(15, ServiceInteractionIndicatorsTwo),
  iNServiceCompatibilityResponse: optional(16, Entry),
  forwardGVNS: optional(17, ForwardGVNS),
  backwardGVNS: optional(18, BackwardGVNS),
  callSegmentID: optional(20, CallSegmentID),
  legToBeCreated: optional(21, LegID),
  locationNumber: optional(50, LocationNumber),
  bearerCapability: optional(51, BearerCapability),
  suppressionOfAnnouncement: optional(55, NULL),
});

/** Since CS-2. Before, it is the cause alone. */
const ReleaseCallArg = choice({
  initialCallSegment: Cause,
  associatedCallSegment: tagged(
    1,
    openSequence({ callSegment: tagged(0, CallSegmentID), releaseCause: optional(1, Cause) }),
  ),
  allCallSegments: tagged(2, openSequence({ releaseCause: optional(0, Cause) })),
});

const HoldCallInNetworkArg = choice({ holdcause: tagged(0, OCTET_STRING), empty: tagged(1, NULL) });

const CollectInformationArg = openSequence({
  alertingPattern: optional(0, AlertingPattern),
  numberingPlan: optional(1, NumberingPlan),
  originalCalledPartyID: optional(2, OriginalCalledPartyID),
  travellingClassMark: optional(3, LocationNumber),
  extensions: optional(4, Extensions),
  callingPartyNumber: optional(5, CallingPartyNumber),
  dialledDigits: optional(6, called(CalledPartyNumber)),
});

const AnalyseInformationArg = openSequence({
  destinationRoutingAddress: tagged(0, DestinationRoutingAddress),
  alertingPattern: optional(1, AlertingPattern),
  iSDNAccessRelatedInformation: optional(2, AccessTransport),
  originalCalledPartyID: optional(3, OriginalCalledPartyID),
  extensions: optional(4, Extensions),
  callingPartyNumber: optional(5, CallingPartyNumber),
  callingPartysCategory: optional(6, CallingPartysCategory),
  calledPartyNumber: optional(7, called(CalledPartyNumber)),
  chargeNumber: optional(8, LocationNumber),
  travellingClassMark: optional(9, LocationNumber),
  carrier: optional(10, CarrierAndNetwork),
});

const SelectRouteArg = openSequence({
  destinationRoutingAddress: tagged(0, DestinationRoutingAddress),
  alertingPattern: optional(1, AlertingPattern),
  correlationID: optional(2, GenericDigits),
  iSDNAccessRelatedInformation: optional(3, AccessTransport),
  originalCalledPartyID: optional(4, OriginalCalledPartyID),
  routeList: optional(5, RouteList),
  scfID: optional(6, personal("reference", OCTET_STRING)),
  travellingClassMark: optional(7, LocationNumber),
  extensions: optional(8, Extensions),
  carrier: optional(9, CarrierAndNetwork),
});

const SelectFacilityArg = openSequence({
  alertingPattern: optional(0, AlertingPattern),
  destinationNumberRoutingAddress: optional(1, called(CalledPartyNumber)),
  iSDNAccessRelatedInformation: optional(2, AccessTransport),
  calledFacilityGroup: optional(3, FacilityGroup),
  calledFacilityGroupMember: optional(4, INTEGER),
  originalCalledPartyID: optional(5, OriginalCalledPartyID),
  extensions: optional(6, Extensions),
});

export const InitiateCallAttemptArg = openSequence({
  destinationRoutingAddress: tagged(0, DestinationRoutingAddress),
  alertingPattern: optional(1, AlertingPattern),
  iSDNAccessRelatedInformation: optional(2, AccessTransport),
  travellingClassMark: optional(3, LocationNumber),
  extensions: optional(4, Extensions),
  serviceInteractionIndicators: serviceInteractions(29),
  callingPartyNumber: optional(30, CallingPartyNumber),
  // Since CS-2
  legToBeCreated: optional(5, LegID),
  newCallSegment: optional(6, CallSegmentID),
  iNServiceCompatibilityResponse: optional(7, Entry),
  serviceInteractionIndicatorsTwo: optional(8, ServiceInteractionIndicatorsTwo),
  carrier: optional(50, CarrierAndNetwork),
  locationNumber: optional(51, LocationNumber),
  bearerCapability: optional(52, BearerCapability),
});

export const callOperations: readonly Operation[] = [
  { code: 0, name: "initialDP", argument: InitialDPArg },
  { code: 20, name: "connect", argument: ConnectArg },
  { code: 21, name: "holdCallInNetwork", argument: HoldCallInNetworkArg },
  { code: 22, name: "releaseCall", versions: [1, 1], argument: Cause },
  { code: 22, name: "releaseCall", versions: [2, 4], argument: ReleaseCallArg },
  { code: 27, name: "collectInformation", argument: CollectInformationArg },
  { code: 28, name: "analyseInformation", argument: AnalyseInformationArg },
  { code: 29, name: "selectRoute", argument: SelectRouteArg },
  { code: 30, name: "selectFacility", argument: SelectFacilityArg },
  { code: 31, name: "continue" },
  { code: 32, name: "initiateCallAttempt", argument: InitiateCallAttemptArg },
  { code: 33, name: "resetTimer", argument: ResetTimerArg },
  { code: 55, name: "activityTest" },
];
