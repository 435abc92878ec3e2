/** The short message service (TS 29.002 §17.6.5, §17.7.6). */

import {
  BOOLEAN,
  characterString,
  choice,
  enumerated,
  integer,
  listOf,
  NULL,
  octets,
  openSequence,
  optional,
  personal,
  quantity,
  ranged,
  sized,
  tagged,
} from "../../schema/notation.js";
import type { Fields } from "../../schema/types.js";
import { flags } from "../codings/bit-strings.js";
import { dependent, measured } from "../codings/readings.js";
import { acknowledgementCoding, fromMobileCoding, readSmsAddress, toMobileCoding } from "../codings/sms.js";
import { isFromMobile } from "../codings/sms-direction.js";
import type { Operation } from "../dictionary.js";
import { AddressString, IMSI, ISDN_AddressString, MSISDN } from "../numbers.js";
import {
  ASCI_CallReference,
  BEFORE_V3,
  ExtensionContainer,
  ExtensionsOnly,
  HLR_Id,
  identified,
  LMSI,
  LocationInfo,
  NetworkNodeDiameterAddress,
  SINCE_V3,
  signalInfo,
  Time,
  withLater,
} from "./common.js";
import { TeleserviceCode } from "./service-codes.js";

/** TS 23.040 §3.3.2 */
export const AbsentSubscriberDiagnosticSM = ranged(
  integer([
    "noPagingResponseViaMSC",
    "imsiDetached",
    "roamingRestriction",
    "deregisteredInHLRForNonGPRS",
    "msPurgedForNonGPRS",
    "noPagingResponseViaSGSN",
    "gprsDetached",
    "deregisteredInHLRForGPRS",
    "msPurgedForGPRS",
    "unidentifiedSubscriberViaMSC",
    "unidentifiedSubscriberViaSGSN",
    "deregisteredInHSSForIMS",
    "noResponseViaIP-SM-GW",
    "temporarilyUnavailable",
  ]),
  0,
  255,
);

const SM_DeliveryOutcome = enumerated(["memoryCapacityExceeded", "absentSubscriber", "successfulTransfer"]);
const SM_DeliveryTimerValue = measured(quantity(30, 600), "s");
const SIP_URI = characterString("SIP-URI", 4);

const CorrelationID = openSequence({
  "hlr-id": optional(0, HLR_Id),
  "sip-uri-A": optional(1, SIP_URI),
  "sip-uri-B": tagged(2, SIP_URI),
});

// Routing

const routingRequest: Fields = {
  msisdn: tagged(0, MSISDN),
  "sm-RP-PRI": tagged(1, BOOLEAN),
  serviceCentreAddress: tagged(2, AddressString),
};

const RoutingInfoForSM_Arg = openSequence({
  ...routingRequest,
  extensionContainer: optional(6, ExtensionContainer),
  gprsSupportIndicator: optional(7, NULL),
  "sm-RP-MTI": optional(8, ranged(integer(["sms-DELIVER", "sms-STATUS-REPORT"]), 0, 10)),
  "sm-RP-SMEA": optional(9, personal("smsAddress", sized(octets({ value: readSmsAddress }), 1, 12))),
  "sm-deliveryNotIntended": optional(10, enumerated(["onlyIMSI-requested", "onlyMCC-MNC-requested"])),
  "ip-sm-gwGuidanceIndicator": optional(11, NULL),
  imsi: optional(12, IMSI),
  "t4-Trigger-Indicator": optional(14, NULL),
  singleAttemptDelivery: optional(13, NULL),
  correlationID: optional(15, CorrelationID),
  "smsf-supportIndicator": optional(16, NULL),
});

export const Additional_Number = choice({
  "msc-Number": tagged(0, ISDN_AddressString),
  "sgsn-Number": tagged(1, ISDN_AddressString),
});

const LocationInfoWithLMSI = openSequence({
  "networkNode-Number": tagged(1, ISDN_AddressString),
  lmsi: optional(LMSI),
  extensionContainer: optional(ExtensionContainer),
  gprsNodeIndicator: optional(5, NULL),
  "additional-Number": optional(6, Additional_Number),
  networkNodeDiameterAddress: optional(7, NetworkNodeDiameterAddress),
  additionalNetworkNodeDiameterAddress: optional(8, NetworkNodeDiameterAddress),
  thirdNumber: optional(9, Additional_Number),
  thirdNetworkNodeDiameterAddress: optional(10, NetworkNodeDiameterAddress),
  imsNodeIndicator: optional(11, NULL),
  "smsf-3gpp-Number": optional(12, ISDN_AddressString),
  "smsf-3gpp-DiameterAddress": optional(13, NetworkNodeDiameterAddress),
  "smsf-non-3gpp-Number": optional(14, ISDN_AddressString),
  "smsf-non-3gpp-DiameterAddress": optional(15, NetworkNodeDiameterAddress),
  "smsf-3gpp-address-indicator": optional(16, NULL),
  "smsf-non-3gpp-address-indicator": optional(17, NULL),
});

const IP_SM_GW_Guidance = openSequence({
  minimumDeliveryTimeValue: SM_DeliveryTimerValue,
  recommendedDeliveryTimeValue: SM_DeliveryTimerValue,
  extensionContainer: optional(ExtensionContainer),
});

const RoutingInfoForSM_Res = openSequence({
  imsi: IMSI,
  locationInfoWithLMSI: tagged(0, LocationInfoWithLMSI),
  extensionContainer: optional(4, ExtensionContainer),
  "ip-sm-gwGuidance": optional(5, IP_SM_GW_Guidance),
});

const RoutingInfoForSM_ArgV2 = withLater(
  { ...routingRequest, teleservice: optional(5, TeleserviceCode) },
  RoutingInfoForSM_Arg,
  "extensionContainer",
);

const RoutingInfoForSM_ResV2 = withLater(
  {
    imsi: IMSI,
    locationInfoWithLMSI: tagged(0, withLater({ locationInfo: LocationInfo }, LocationInfoWithLMSI, "lmsi")),
    "mwd-Set": optional(2, BOOLEAN),
  },
  RoutingInfoForSM_Res,
  "extensionContainer",
);

// Transfer

const SM_RP_DA = choice({
  imsi: tagged(0, IMSI),
  lmsi: tagged(1, LMSI),
  // Only v1 has this alternative.
  roamingNumber: tagged(3, ISDN_AddressString),
  serviceCentreAddressDA: tagged(4, AddressString),
  "noSM-RP-DA": tagged(5, NULL),
});

const SM_RP_OA = choice({
  msisdn: tagged(2, MSISDN),
  serviceCentreAddressOA: tagged(4, AddressString),
  "noSM-RP-OA": tagged(5, NULL),
});

const TpduToMobile = signalInfo(octets(toMobileCoding));
const Acknowledgement = signalInfo(octets(acknowledgementCoding));

const addresses: Fields = { "sm-RP-DA": SM_RP_DA, "sm-RP-OA": SM_RP_OA };

/** Operation 46. A message in mid-dialogue may be read with the v3 layout though it is older, so both ask. */
const eitherDirection: Fields = {
  ...addresses,
  "sm-RP-UI": dependent([[isFromMobile, signalInfo(octets(fromMobileCoding))]], TpduToMobile),
};

const MO_ForwardSM_Arg = openSequence({
  ...eitherDirection,
  extensionContainer: optional(ExtensionContainer),
  imsi: optional(IMSI),
  correlationID: optional(0, CorrelationID),
  "sm-DeliveryOutcome": optional(1, SM_DeliveryOutcome),
});

const MT_ForwardSM_Arg = openSequence({
  ...addresses,
  "sm-RP-UI": TpduToMobile,
  moreMessagesToSend: optional(NULL),
  extensionContainer: optional(ExtensionContainer),
  smDeliveryTimer: optional(SM_DeliveryTimerValue),
  smDeliveryStartTime: optional(Time),
  "smsOverIP-OnlyIndicator": optional(0, NULL),
  correlationID: optional(1, CorrelationID),
  maximumRetransmissionTime: optional(2, Time),
  smsGmscAddress: optional(3, ISDN_AddressString),
  smsGmscDiameterAddress: optional(4, NetworkNodeDiameterAddress),
});

const ForwardSM_Arg = openSequence({ ...eitherDirection, moreMessagesToSend: optional(NULL) });

const ForwardSM_Res = openSequence({
  "sm-RP-UI": optional(Acknowledgement),
  extensionContainer: optional(ExtensionContainer),
});

const MT_ForwardSM_VGCS_Arg = openSequence({
  asciCallReference: ASCI_CallReference,
  "sm-RP-OA": SM_RP_OA,
  "sm-RP-UI": TpduToMobile,
  extensionContainer: optional(ExtensionContainer),
});

const DispatcherList = listOf(5, "ISDN-AddressString", ISDN_AddressString);

const MT_ForwardSM_VGCS_Res = openSequence({
  "sm-RP-UI": optional(0, Acknowledgement),
  dispatcherList: optional(1, DispatcherList),
  ongoingCall: optional(NULL),
  extensionContainer: optional(2, ExtensionContainer),
  additionalDispatcherList: optional(3, sized(DispatcherList, 1, 15)),
});

// Messages waiting

const waitingFor: Fields = { msisdn: MSISDN, serviceCentreAddress: AddressString };

const ReportSM_DeliveryStatusArg = openSequence({
  ...waitingFor,
  "sm-DeliveryOutcome": SM_DeliveryOutcome,
  absentSubscriberDiagnosticSM: optional(0, AbsentSubscriberDiagnosticSM),
  extensionContainer: optional(1, ExtensionContainer),
  gprsSupportIndicator: optional(2, NULL),
  deliveryOutcomeIndicator: optional(3, NULL),
  "additionalSM-DeliveryOutcome": optional(4, SM_DeliveryOutcome),
  additionalAbsentSubscriberDiagnosticSM: optional(5, AbsentSubscriberDiagnosticSM),
  "ip-sm-gw-Indicator": optional(6, NULL),
  "ip-sm-gw-sm-deliveryOutcome": optional(7, SM_DeliveryOutcome),
  "ip-sm-gw-absentSubscriberDiagnosticSM": optional(8, AbsentSubscriberDiagnosticSM),
  imsi: optional(9, IMSI),
  singleAttemptDelivery: optional(10, NULL),
  correlationID: optional(11, CorrelationID),
  "smsf-3gpp-deliveryOutcomeIndicator": optional(12, NULL),
  "smsf-3gpp-deliveryOutcome": optional(13, SM_DeliveryOutcome),
  "smsf-3gpp-absentSubscriberDiagSM": optional(14, AbsentSubscriberDiagnosticSM),
  "smsf-non-3gpp-deliveryOutcomeIndicator": optional(15, NULL),
  "smsf-non-3gpp-deliveryOutcome": optional(16, SM_DeliveryOutcome),
  "smsf-non-3gpp-absentSubscriberDiagSM": optional(17, AbsentSubscriberDiagnosticSM),
});

const ReportSM_DeliveryStatusRes = openSequence({
  storedMSISDN: optional(MSISDN),
  extensionContainer: optional(ExtensionContainer),
});

const AlertServiceCentreArg = openSequence({
  ...waitingFor,
  imsi: optional(IMSI),
  correlationID: optional(CorrelationID),
  maximumUeAvailabilityTime: optional(0, Time),
  smsGmscAlertEvent: optional(1, enumerated(["msAvailableForMtSms", "msUnderNewServingNode"])),
  smsGmscDiameterAddress: optional(2, NetworkNodeDiameterAddress),
  newSGSNNumber: optional(3, ISDN_AddressString),
  newSGSNDiameterAddress: optional(4, NetworkNodeDiameterAddress),
  newMMENumber: optional(5, ISDN_AddressString),
  newMMEDiameterAddress: optional(6, NetworkNodeDiameterAddress),
  newMSCNumber: optional(7, ISDN_AddressString),
});

const InformServiceCentreArg = openSequence({
  storedMSISDN: optional(MSISDN),
  "mw-Status": optional(
    flags(16, ["sc-AddressNotIncluded", "mnrf-Set", "mcef-Set", "mnrg-Set", "mnr5g-Set", "mnr5gn3g-Set"]),
  ),
  extensionContainer: optional(ExtensionContainer),
  absentSubscriberDiagnosticSM: optional(AbsentSubscriberDiagnosticSM),
  additionalAbsentSubscriberDiagnosticSM: optional(0, AbsentSubscriberDiagnosticSM),
  smsf3gppAbsentSubscriberDiagnosticSM: optional(1, AbsentSubscriberDiagnosticSM),
  smsfNon3gppAbsentSubscriberDiagnosticSM: optional(2, AbsentSubscriberDiagnosticSM),
});

const ReadyForSM_Arg = openSequence({
  imsi: tagged(0, IMSI),
  alertReason: enumerated(["ms-Present", "memoryAvailable"]),
  alertReasonIndicator: optional(NULL),
  extensionContainer: optional(ExtensionContainer),
  additionalAlertReasonIndicator: optional(1, NULL),
  maximumUeAvailabilityTime: optional(Time),
});

export const shortMessageOperations: readonly Operation[] = [
  { code: 21, name: "mt-ForwardSM-VGCS", argument: MT_ForwardSM_VGCS_Arg, result: MT_ForwardSM_VGCS_Res },
  { code: 44, name: "mt-forwardSM", argument: MT_ForwardSM_Arg, result: ForwardSM_Res },
  {
    code: 45,
    name: "sendRoutingInfoForSM",
    versions: SINCE_V3,
    argument: RoutingInfoForSM_Arg,
    result: RoutingInfoForSM_Res,
  },
  {
    code: 45,
    name: "sendRoutingInfoForSM",
    versions: BEFORE_V3,
    argument: RoutingInfoForSM_ArgV2,
    result: RoutingInfoForSM_ResV2,
  },
  { code: 46, name: "mo-forwardSM", versions: SINCE_V3, argument: MO_ForwardSM_Arg, result: ForwardSM_Res },
  { code: 46, name: "forwardSM", versions: BEFORE_V3, argument: ForwardSM_Arg },
  {
    code: 47,
    name: "reportSM-DeliveryStatus",
    versions: SINCE_V3,
    argument: ReportSM_DeliveryStatusArg,
    result: ReportSM_DeliveryStatusRes,
  },
  {
    code: 47,
    name: "reportSM-DeliveryStatus",
    versions: BEFORE_V3,
    argument: openSequence({ ...waitingFor, "sm-DeliveryOutcome": optional(SM_DeliveryOutcome) }),
    result: identified("storedMSISDN", MSISDN),
  },
  { code: 48, name: "noteSubscriberPresent", argument: identified("imsi", IMSI) },
  { code: 49, name: "alertServiceCentreWithoutResult", argument: openSequence(waitingFor) },
  { code: 63, name: "informServiceCentre", argument: InformServiceCentreArg },
  { code: 64, name: "alertServiceCentre", argument: AlertServiceCentreArg },
  { code: 66, name: "readyForSM", argument: ReadyForSM_Arg, result: ExtensionsOnly },
];
