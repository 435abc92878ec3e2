/** The operations of Q.1218 that each report one detection point, in place of initialDP and eventReportBCSM. */

import { enumerated, harmless, INTEGER, OCTET_STRING, openSequence, optional, tagged } from "../../schema/notation.js";
import type { Type } from "../../schema/types.js";
import { AccessTransport, CarrierAndNetwork } from "../codings/isup-indicators.js";
import type { Operation } from "../dictionary.js";
import { FacilityGroup, RouteList, TerminalType, TriggerType } from "./call.js";
import {
  BearerCapability,
  CalledPartyNumber,
  CallingPartyNumber,
  CallingPartysCategory,
  Cause,
  CGEncountered,
  Characters,
  called,
  Extensions,
  GenericDigits,
  LocationNumber,
  MiscCallInfo,
  OriginalCalledPartyID,
  RedirectingPartyID,
  RedirectionInformation,
  Subaddress,
} from "./datatypes.js";
import { ConnectTime, ServiceKey } from "./measures.js";

const ServiceAddressInformation = openSequence({
  serviceKey: optional(0, ServiceKey),
  miscCallInfo: tagged(1, MiscCallInfo),
  triggerType: optional(2, TriggerType),
});

const DpSpecificCommonParameters = openSequence({
  serviceAddressInformation: tagged(0, ServiceAddressInformation),
  bearerCapability: optional(1, BearerCapability),
  calledPartyNumber: optional(2, called(CalledPartyNumber)),
  callingPartyNumber: optional(3, CallingPartyNumber),
  callingPartysCategory: optional(4, CallingPartysCategory),
  iPSSPCapabilities: optional(5, harmless(OCTET_STRING)),
  iPAvailable: optional(6, harmless(OCTET_STRING)),
  iSDNAccessRelatedInformation: optional(7, AccessTransport),
  cGEncountered: optional(8, CGEncountered),
  locationNumber: optional(9, LocationNumber),
  serviceProfileIdentifier: optional(10, Characters),
  terminalType: optional(11, TerminalType),
  extensions: optional(12, Extensions),
  chargeNumber: optional(13, LocationNumber),
  servingAreaID: optional(14, LocationNumber),
});

/** An identifier has one type in all of these operations. */
const MEMBERS = {
  accessCode: LocationNumber,
  busyCause: Cause,
  calledFacilityGroup: FacilityGroup,
  calledFacilityGroupMember: INTEGER,
  calledPartyBusinessGroupID: OCTET_STRING,
  calledPartySubaddress: Subaddress,
  callingFacilityGroup: FacilityGroup,
  callingFacilityGroupMember: INTEGER,
  callingPartyBusinessGroupID: OCTET_STRING,
  callingPartySubaddress: Subaddress,
  carrier: CarrierAndNetwork,
  connectTime: ConnectTime,
  dialledDigits: called(CalledPartyNumber),
  extensions: Extensions,
  failureCause: Cause,
  featureCode: LocationNumber,
  featureRequestIndicator: enumerated(["hold", "retrieve", "featureActivation"]),
  originalCalledPartyID: OriginalCalledPartyID,
  prefix: GenericDigits,
  redirectingPartyID: RedirectingPartyID,
  redirectionInformation: RedirectionInformation,
  releaseCause: Cause,
  routeList: RouteList,
  travellingClassMark: LocationNumber,
};
type Member = keyof typeof MEMBERS;

/** The common parameters, then optional members whose tags count up from 1. */
const report = (...members: readonly Member[]): Type =>
  openSequence({
    dpSpecificCommonParameters: tagged(0, DpSpecificCommonParameters),
    ...Object.fromEntries(members.map((name, i) => [name, optional(i + 1, MEMBERS[name])])),
  });

const CALLER = ["callingPartyBusinessGroupID", "callingPartySubaddress"] as const;
const CALLING_LINE = [...CALLER, "callingFacilityGroup", "callingFacilityGroupMember"] as const;
const CALLEE = ["calledPartyBusinessGroupID", "calledPartySubaddress"] as const;
const CALLED_LINE = [...CALLEE, "calledFacilityGroup", "calledFacilityGroupMember"] as const;
const REDIRECTION = ["redirectingPartyID", "redirectionInformation"] as const;
const ROUTE = [...REDIRECTION, "routeList", "travellingClassMark", "extensions"] as const;
const ORIGINAL = ["originalCalledPartyID", "prefix"] as const;
const CODES = ["featureCode", "accessCode", "carrier"] as const;

const MidCallArg = report(...CALLEE, ...CALLER, "featureRequestIndicator", "extensions", "carrier");

export const detectionPointOperations: readonly Operation[] = [
  {
    code: 1,
    name: "originationAttemptAuthorized",
    argument: report("dialledDigits", ...CALLING_LINE, "travellingClassMark", "extensions", "carrier"),
  },
  {
    code: 2,
    name: "collectedInformation",
    argument: report(
      "dialledDigits",
      ...CALLING_LINE,
      ...ORIGINAL,
      ...REDIRECTION,
      "travellingClassMark",
      "extensions",
      ...CODES,
    ),
  },
  {
    code: 3,
    name: "analysedInformation",
    argument: report("dialledDigits", ...CALLING_LINE, ...ORIGINAL, ...ROUTE, ...CODES),
  },
  {
    code: 4,
    name: "routeSelectFailure",
    argument: report("dialledDigits", ...CALLING_LINE, "failureCause", ...ORIGINAL, ...ROUTE, "carrier"),
  },
  {
    code: 5,
    name: "oCalledPartyBusy",
    argument: report("busyCause", ...CALLING_LINE, ...ORIGINAL, ...ROUTE, "carrier"),
  },
  { code: 6, name: "oNoAnswer", argument: report(...CALLING_LINE, ...ORIGINAL, ...ROUTE, "carrier") },
  { code: 7, name: "oAnswer", argument: report(...CALLING_LINE, "originalCalledPartyID", ...ROUTE) },
  {
    code: 8,
    name: "oDisconnect",
    argument: report(...CALLING_LINE, "releaseCause", "routeList", "extensions", "carrier", "connectTime"),
  },
  {
    code: 9,
    name: "termAttemptAuthorized",
    argument: report(...CALLEE, "callingPartyBusinessGroupID", "originalCalledPartyID", ...ROUTE),
  },
  { code: 10, name: "tBusy", argument: report("busyCause", ...CALLEE, "originalCalledPartyID", ...ROUTE) },
  {
    code: 11,
    name: "tNoAnswer",
    argument: report(...CALLED_LINE, "originalCalledPartyID", ...REDIRECTION, "travellingClassMark", "extensions"),
  },
  { code: 12, name: "tAnswer", argument: report(...CALLED_LINE, "extensions") },
  { code: 13, name: "tDisconnect", argument: report(...CALLED_LINE, "releaseCause", "extensions", "connectTime") },
  { code: 14, name: "oMidCall", argument: MidCallArg },
  { code: 15, name: "tMidCall", argument: MidCallArg },
];
