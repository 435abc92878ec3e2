/** Routing calls to a subscriber, completing them later and ending them (TS 29.002 §17.6.3, §17.7.3). */

import { choice, enumerated, NULL, openSequence, optional, quantity, tagged } from "../../schema/notation.js";
import type { Fields, Type } from "../../schema/types.js";
import { AlertingPattern } from "../codings/alerting.js";
import { flags } from "../codings/bit-strings.js";
import { CallDiversionTreatmentIndicator, ISDN_SubaddressString } from "../codings/services.js";
import type { Operation } from "../dictionary.js";
import { IMSI, ISDN_AddressString, MSISDN } from "../numbers.js";
import {
  D_CSI,
  GmscCamelSubscriptionInfo,
  O_BcsmCamelTDPCriteriaList,
  O_CSI,
  OfferedCamel4CSIs,
  SupportedCamelPhases,
} from "./camel-subscription.js";
import { IST_SupportIndicator } from "./capabilities.js";
import {
  BEFORE_V3,
  CallReferenceNumber,
  EMLPP_Priority,
  Ext_ExternalSignalInfo,
  ExtensionContainer,
  ExtensionsOnly,
  ExternalSignalInfo,
  FTN_AddressString,
  IST_AlertTimerValue,
  identified,
  LMSI,
  NAEA_PreferredCI,
  PagingArea,
  PLMN_Id,
  SINCE_V3,
  TaggedExtensionsOnly,
  UU_Data,
  withLater,
} from "./common.js";
import { Ext_BasicServiceCode, ForwardingOptions, ResumedForwardingOptions, SS_List } from "./service-codes.js";
import { CUG_CheckInfo } from "./ss-subscription.js";
import { NumberPortabilityStatus, SubscriberInfo } from "./subscriber-info.js";
import { CalledNumber, CCBS_Feature } from "./supplementary-services.js";

// Routing information

const calledSubscriber: Fields = {
  msisdn: tagged(0, MSISDN),
  "cug-CheckInfo": optional(1, CUG_CheckInfo),
  numberOfForwarding: optional(2, quantity(1, 5)),
};

const CamelInfo = openSequence({
  supportedCamelPhases: SupportedCamelPhases,
  "suppress-T-CSI": optional(NULL),
  extensionContainer: optional(ExtensionContainer),
  offeredCamel4CSIs: optional(0, OfferedCamel4CSIs),
});

const SendRoutingInfoArg = openSequence({
  ...calledSubscriber,
  interrogationType: tagged(3, enumerated(["basicCall", "forwarding"])),
  "or-Interrogation": optional(4, NULL),
  "or-Capability": optional(5, quantity(1, 127)),
  "gmsc-OrGsmSCF-Address": tagged(6, ISDN_AddressString),
  callReferenceNumber: optional(7, CallReferenceNumber),
  forwardingReason: optional(8, enumerated(["notReachable", "busy", "noReply"])),
  basicServiceGroup: optional(9, Ext_BasicServiceCode),
  networkSignalInfo: optional(10, ExternalSignalInfo),
  camelInfo: optional(11, CamelInfo),
  suppressionOfAnnouncement: optional(12, NULL),
  extensionContainer: optional(13, ExtensionContainer),
  alertingPattern: optional(14, AlertingPattern),
  "ccbs-Call": optional(15, NULL),
  "supportedCCBS-Phase": optional(16, quantity(1, 127)),
  additionalSignalInfo: optional(17, Ext_ExternalSignalInfo),
  istSupportIndicator: optional(18, IST_SupportIndicator),
  "pre-pagingSupported": optional(19, NULL),
  callDiversionTreatmentIndicator: optional(20, CallDiversionTreatmentIndicator),
  "longFTN-Supported": optional(21, NULL),
  "suppress-VT-CSI": optional(22, NULL),
  suppressIncomingCallBarring: optional(23, NULL),
  "gsmSCF-InitiatedCall": optional(24, NULL),
  basicServiceGroup2: optional(25, Ext_BasicServiceCode),
  networkSignalInfo2: optional(26, ExternalSignalInfo),
  suppressMTSS: optional(27, flags(16, ["suppressCUG", "suppressCCBS"])),
  mtRoamingRetrySupported: optional(28, NULL),
  callPriority: optional(29, EMLPP_Priority),
});

const forwardingData = (options: Type): Type =>
  openSequence({
    forwardedToNumber: optional(5, ISDN_AddressString),
    forwardedToSubaddress: optional(4, ISDN_SubaddressString),
    forwardingOptions: optional(6, options),
    extensionContainer: optional(7, ExtensionContainer),
    longForwardedToNumber: optional(8, FTN_AddressString),
  });

const ForwardingData = forwardingData(ForwardingOptions);

const RoutingInfo = choice({ roamingNumber: ISDN_AddressString, forwardingData: ForwardingData });

const CamelRoutingInfo = openSequence({
  forwardingData: optional(ForwardingData),
  gmscCamelSubscriptionInfo: tagged(0, GmscCamelSubscriptionInfo),
  extensionContainer: optional(1, ExtensionContainer),
});

const CCBS_Indicators = openSequence({
  "ccbs-Possible": optional(0, NULL),
  "keepCCBS-CallIndicator": optional(1, NULL),
  extensionContainer: optional(2, ExtensionContainer),
});

const UnavailabilityCause = enumerated({
  1: "bearerServiceNotProvisioned",
  2: "teleserviceNotProvisioned",
  3: "absentSubscriber",
  4: "busySubscriber",
  5: "callBarred",
  6: "cug-Reject",
});

const SendRoutingInfoRes = tagged(
  3,
  openSequence({
    imsi: optional(9, IMSI),
    extendedRoutingInfo: optional(choice({ routingInfo: RoutingInfo, camelRoutingInfo: tagged(8, CamelRoutingInfo) })),
    "cug-CheckInfo": optional(3, CUG_CheckInfo),
    cugSubscriptionFlag: optional(6, NULL),
    subscriberInfo: optional(7, SubscriberInfo),
    "ss-List": optional(1, SS_List),
    basicService: optional(5, Ext_BasicServiceCode),
    forwardingInterrogationRequired: optional(4, NULL),
    "vmsc-Address": optional(2, ISDN_AddressString),
    extensionContainer: optional(0, ExtensionContainer),
    "naea-PreferredCI": optional(10, NAEA_PreferredCI),
    "ccbs-Indicators": optional(11, CCBS_Indicators),
    msisdn: optional(12, MSISDN),
    numberPortabilityStatus: optional(13, NumberPortabilityStatus),
    istAlertTimer: optional(14, IST_AlertTimerValue),
    supportedCamelPhasesInVMSC: optional(15, SupportedCamelPhases),
    offeredCamel4CSIsInVMSC: optional(16, OfferedCamel4CSIs),
    routingInfo2: optional(17, RoutingInfo),
    "ss-List2": optional(18, SS_List),
    basicService2: optional(19, Ext_BasicServiceCode),
    allowedServices: optional(20, flags(8, ["firstServiceAllowed", "secondServiceAllowed"])),
    unavailabilityCause: optional(21, UnavailabilityCause),
    releaseResourcesSupported: optional(22, NULL),
    "gsm-BearerCapability": optional(23, ExternalSignalInfo),
  }),
);

const SendRoutingInfoArgV2 = withLater(calledSubscriber, SendRoutingInfoArg, "interrogationType");
const SendRoutingInfoResV2 = openSequence({
  imsi: IMSI,
  routingInfo: RoutingInfo,
  "cug-CheckInfo": optional(CUG_CheckInfo),
});

// Roaming numbers

const bearer: Fields = {
  "gsm-BearerCapability": optional(5, ExternalSignalInfo),
  networkSignalInfo: optional(6, ExternalSignalInfo),
};

const ProvideRoamingNumberArg = openSequence({
  imsi: tagged(0, IMSI),
  "msc-Number": tagged(1, ISDN_AddressString),
  msisdn: optional(2, MSISDN),
  lmsi: optional(4, LMSI),
  ...bearer,
  suppressionOfAnnouncement: optional(7, NULL),
  "gmsc-Address": optional(8, ISDN_AddressString),
  callReferenceNumber: optional(9, CallReferenceNumber),
  "or-Interrogation": optional(10, NULL),
  extensionContainer: optional(11, ExtensionContainer),
  alertingPattern: optional(12, AlertingPattern),
  "ccbs-Call": optional(13, NULL),
  supportedCamelPhasesInInterrogatingNode: optional(15, SupportedCamelPhases),
  additionalSignalInfo: optional(14, Ext_ExternalSignalInfo),
  orNotSupportedInGMSC: optional(16, NULL),
  "pre-pagingSupported": optional(17, NULL),
  "longFTN-Supported": optional(18, NULL),
  "suppress-VT-CSI": optional(19, NULL),
  offeredCamel4CSIsInInterrogatingNode: optional(20, OfferedCamel4CSIs),
  mtRoamingRetrySupported: optional(21, NULL),
  pagingArea: optional(22, PagingArea),
  callPriority: optional(23, EMLPP_Priority),
  "mtrf-Indicator": optional(24, NULL),
  "oldMSC-Number": optional(25, ISDN_AddressString),
  "lastUsedLtePLMN-Id": optional(26, PLMN_Id),
});

const ProvideRoamingNumberRes = openSequence({
  roamingNumber: ISDN_AddressString,
  extensionContainer: optional(ExtensionContainer),
  releaseResourcesSupported: optional(NULL),
  "vmsc-Address": optional(ISDN_AddressString),
});

const ProvideRoamingNumberArgV2 = withLater(
  {
    imsi: tagged(0, IMSI),
    "msc-Number": optional(1, ISDN_AddressString),
    msisdn: optional(2, MSISDN),
    previousRoamingNumber: optional(3, ISDN_AddressString),
    lmsi: optional(4, LMSI),
    ...bearer,
  },
  ProvideRoamingNumberArg,
  "suppressionOfAnnouncement",
);

const ReleaseResourcesArg = openSequence({
  msrn: ISDN_AddressString,
  extensionContainer: optional(ExtensionContainer),
});

const ResumeCallHandlingArg = openSequence({
  callReferenceNumber: optional(0, CallReferenceNumber),
  basicServiceGroup: optional(1, Ext_BasicServiceCode),
  forwardingData: optional(2, forwardingData(ResumedForwardingOptions)),
  imsi: optional(3, IMSI),
  "cug-CheckInfo": optional(4, CUG_CheckInfo),
  "o-CSI": optional(5, O_CSI),
  extensionContainer: optional(7, ExtensionContainer),
  "ccbs-Possible": optional(8, NULL),
  msisdn: optional(9, MSISDN),
  "uu-Data": optional(10, UU_Data),
  allInformationSent: optional(11, NULL),
  "d-csi": optional(12, D_CSI),
  "o-BcsmCamelTDPCriteriaList": optional(13, O_BcsmCamelTDPCriteriaList),
  basicServiceGroup2: optional(14, Ext_BasicServiceCode),
  mtRoamingRetry: optional(15, NULL),
});

// Completion of calls to busy subscribers

const SetReportingStateArg = openSequence({
  imsi: optional(0, IMSI),
  lmsi: optional(1, LMSI),
  "ccbs-Monitoring": optional(2, enumerated(["stopMonitoring", "startMonitoring"])),
  extensionContainer: optional(3, ExtensionContainer),
});

const EventReportData = openSequence({
  "ccbs-SubscriberStatus": optional(0, enumerated(["ccbsNotIdle", "ccbsIdle", "ccbsNotReachable"])),
  extensionContainer: optional(1, ExtensionContainer),
});

const CallReportData = openSequence({
  monitoringMode: optional(0, enumerated(["a-side", "b-side"])),
  callOutcome: optional(1, enumerated(["success", "failure", "busy"])),
  extensionContainer: optional(2, ExtensionContainer),
});

const StatusReportArg = openSequence({
  imsi: tagged(0, IMSI),
  eventReportData: optional(1, EventReportData),
  callReportdata: optional(2, CallReportData),
  extensionContainer: optional(3, ExtensionContainer),
});

const RemoteUserFreeArg = openSequence({
  imsi: tagged(0, IMSI),
  callInfo: tagged(1, ExternalSignalInfo),
  "ccbs-Feature": tagged(2, CCBS_Feature),
  "translatedB-Number": tagged(3, CalledNumber),
  "replaceB-Number": optional(4, NULL),
  alertingPattern: optional(5, AlertingPattern),
  extensionContainer: optional(6, ExtensionContainer),
});

const RUF_Outcome = enumerated([
  "accepted",
  "rejected",
  "noResponseFromFreeMS",
  "noResponseFromBusyMS",
  "udubFromFreeMS",
  "udubFromBusyMS",
]);

const RemoteUserFreeRes = openSequence({
  "ruf-Outcome": tagged(0, RUF_Outcome),
  extensionContainer: optional(1, ExtensionContainer),
});

// Immediate service termination

const IST_Arg = openSequence({ imsi: tagged(0, IMSI), extensionContainer: optional(1, ExtensionContainer) });

const IST_AlertRes = openSequence({
  istAlertTimer: optional(0, IST_AlertTimerValue),
  istInformationWithdraw: optional(1, NULL),
  callTerminationIndicator: optional(2, enumerated(["terminateCallActivityReferred", "terminateAllCallActivities"])),
  extensionContainer: optional(3, ExtensionContainer),
});

export const callHandlingOperations: readonly Operation[] = [
  {
    code: 4,
    name: "provideRoamingNumber",
    versions: SINCE_V3,
    argument: ProvideRoamingNumberArg,
    result: ProvideRoamingNumberRes,
  },
  {
    code: 4,
    name: "provideRoamingNumber",
    versions: BEFORE_V3,
    argument: ProvideRoamingNumberArgV2,
    result: identified("roamingNumber", ISDN_AddressString),
  },
  { code: 6, name: "resumeCallHandling", argument: ResumeCallHandlingArg, result: ExtensionsOnly },
  { code: 20, name: "releaseResources", argument: ReleaseResourcesArg, result: ExtensionsOnly },
  { code: 22, name: "sendRoutingInfo", versions: SINCE_V3, argument: SendRoutingInfoArg, result: SendRoutingInfoRes },
  {
    code: 22,
    name: "sendRoutingInfo",
    versions: BEFORE_V3,
    argument: SendRoutingInfoArgV2,
    result: SendRoutingInfoResV2,
  },
  { code: 73, name: "setReportingState", argument: SetReportingStateArg, result: EventReportData },
  { code: 74, name: "statusReport", argument: StatusReportArg, result: TaggedExtensionsOnly },
  { code: 75, name: "remoteUserFree", argument: RemoteUserFreeArg, result: RemoteUserFreeRes },
  { code: 87, name: "ist-Alert", argument: IST_Arg, result: IST_AlertRes },
  { code: 88, name: "ist-Command", argument: IST_Arg, result: ExtensionsOnly },
];
