/** Location services (TS 29.002 §17.6.8, §17.7.13). */

import { isUtf8 } from "node:buffer";
import {
  choice,
  enumerated,
  harmless,
  INTEGER,
  listOf,
  NULL,
  OCTET_STRING,
  octets,
  openSequence,
  optional,
  personal,
  quantity,
  ranged,
  sized,
  subscriber,
  tagged,
  withReading,
} from "../../schema/notation.js";
import { flags } from "../codings/bit-strings.js";
import { HorizontalAccuracy, shapeCoding, VelocityEstimate, VerticalAccuracy } from "../codings/geography.js";
import { namedUnsignedCoding } from "../codings/packed.js";
import { AREA_IDENTIFICATIONS } from "../codings/plmn.js";
import { GeranPositioningData } from "../codings/radio.js";
import { measured, UnsignedOctets } from "../codings/readings.js";
import type { Operation } from "../dictionary.js";
import { AddressString, IMEI, IMSI, ISDN_AddressString, MSISDN } from "../numbers.js";
import { SupportedLCS_CapabilitySets } from "./capabilities.js";
import {
  AgeOfLocationInformation,
  byFirstField,
  CellGlobalIdOrServiceAreaIdOrLAI,
  DiameterIdentity,
  ExtensionContainer,
  GSN_Address,
  LMSI,
  PLMN_Id,
  PrivateExtensionList,
  SubscriberIdentity,
} from "./common.js";
import { LCSClientExternalID, LCSClientInternalID, LCSServiceTypeID } from "./lcs-subscription.js";
import { APN } from "./packet-subscription.js";
import { Additional_Number } from "./short-message.js";
import { USSD_DataCodingScheme, ussdString } from "./ussd.js";

// Routing

const LCSLocationInfo = openSequence({
  "networkNode-Number": ISDN_AddressString,
  lmsi: optional(0, LMSI),
  extensionContainer: optional(1, ExtensionContainer),
  gprsNodeIndicator: optional(2, NULL),
  "additional-Number": optional(3, Additional_Number),
  "supportedLCS-CapabilitySets": optional(4, SupportedLCS_CapabilitySets),
  "additional-LCS-CapabilitySets": optional(5, SupportedLCS_CapabilitySets),
  "mme-Name": optional(6, DiameterIdentity),
  "aaa-Server-Name": optional(8, DiameterIdentity),
  "sgsn-Name": optional(9, DiameterIdentity),
  "sgsn-Realm": optional(10, DiameterIdentity),
});

const RoutingInfoForLCS_Arg = openSequence({
  mlcNumber: tagged(0, ISDN_AddressString),
  targetMS: tagged(1, SubscriberIdentity),
  extensionContainer: optional(2, ExtensionContainer),
});

const RoutingInfoForLCS_Res = openSequence({
  targetMS: tagged(0, SubscriberIdentity),
  lcsLocationInfo: tagged(1, LCSLocationInfo),
  extensionContainer: optional(2, ExtensionContainer),
  "v-gmlc-Address": optional(3, GSN_Address),
  "h-gmlc-Address": optional(4, GSN_Address),
  "ppr-Address": optional(5, GSN_Address),
  "additional-v-gmlc-Address": optional(6, GSN_Address),
});

// Who asks

const LCS_ReferenceNumber = harmless(sized(UnsignedOctets, 1));
const LCS_FormatIndicator = enumerated(["logicalName", "e-mailAddress", "msisdn", "url", "sipUrl"]);
const dataCodingScheme = tagged(0, USSD_DataCodingScheme);

const LCSClientName = openSequence({
  dataCodingScheme,
  nameString: ussdString(63, 2),
  "lcs-FormatIndicator": optional(3, LCS_FormatIndicator),
});

const LCSRequestorID = openSequence({
  dataCodingScheme,
  requestorIDString: ussdString(63, 1),
  "lcs-FormatIndicator": optional(2, LCS_FormatIndicator),
});

const LCSClientType = enumerated([
  "emergencyServices",
  "valueAddedServices",
  "plmnOperatorServices",
  "lawfulInterceptServices",
]);

const LCS_ClientID = openSequence({
  lcsClientType: tagged(0, LCSClientType),
  lcsClientExternalID: optional(1, LCSClientExternalID),
  lcsClientDialedByMS: optional(2, subscriber("called", AddressString)),
  lcsClientInternalID: optional(3, LCSClientInternalID),
  lcsClientName: optional(4, LCSClientName),
  lcsAPN: optional(5, APN),
  lcsRequestorID: optional(6, LCSRequestorID),
});

const PrivacyCheckRelatedAction = enumerated([
  "allowedWithoutNotification",
  "allowedWithNotification",
  "allowedIfNoResponse",
  "restrictedIfNoResponse",
  "notAllowed",
]);

const LCS_PrivacyCheck = openSequence({
  callSessionUnrelated: tagged(0, PrivacyCheckRelatedAction),
  callSessionRelated: optional(1, PrivacyCheckRelatedAction),
});

// What is asked for

const DeferredLocationEventType = flags(16, [
  "msAvailable",
  "enteringIntoArea",
  "leavingFromArea",
  "beingInsideArea",
  "periodicLDR",
]);

const LocationEstimateType = enumerated([
  "currentLocation",
  "currentOrLastKnownLocation",
  "initialLocation",
  "activateDeferredLocation",
  "cancelDeferredLocation",
  "notificationVerificationOnly",
]);

const LocationType = openSequence({
  locationEstimateType: tagged(0, LocationEstimateType),
  deferredLocationEventType: optional(1, DeferredLocationEventType),
});

const LCS_QoS = openSequence({
  "horizontal-accuracy": optional(0, HorizontalAccuracy),
  verticalCoordinateRequest: optional(1, NULL),
  "vertical-accuracy": optional(2, VerticalAccuracy),
  responseTime: optional(3, openSequence({ responseTimeCategory: enumerated(["lowdelay", "delaytolerant"]) })),
  extensionContainer: optional(4, ExtensionContainer),
  velocityRequest: optional(5, NULL),
});

const SupportedGADShapes = flags(16, [
  "ellipsoidPoint",
  "ellipsoidPointWithUncertaintyCircle",
  "ellipsoidPointWithUncertaintyEllipse",
  "polygon",
  "ellipsoidPointWithAltitude",
  "ellipsoidPointWithAltitudeAndUncertaintyElipsoid",
  "ellipsoidArc",
]);

const Area = openSequence({
  areaType: tagged(
    0,
    enumerated(["countryCode", "plmnId", "locationAreaId", "routingAreaId", "cellGlobalId", "utranCellId"]),
  ),
  areaIdentification: byFirstField(AREA_IDENTIFICATIONS, sized(OCTET_STRING, 2, 7), 1),
});

const AreaEventInfo = openSequence({
  areaDefinition: tagged(0, openSequence({ areaList: tagged(0, listOf(10, "Area", Area)) })),
  occurrenceInfo: optional(1, enumerated(["oneTimeEvent", "multipleTimeEvent"])),
  intervalTime: optional(2, measured(quantity(1, 32767), "s")),
});

const ReportingAmount = quantity(1, 8_639_999);
const PeriodicLDRInfo = openSequence({
  reportingAmount: ReportingAmount,
  reportingInterval: measured(ReportingAmount, "s"),
});

const ReportingPLMN = openSequence({
  "plmn-Id": tagged(0, PLMN_Id),
  "ran-Technology": optional(1, enumerated(["gsm", "umts"])),
  "ran-PeriodicLocationSupport": optional(2, NULL),
});

const ReportingPLMNList = openSequence({
  "plmn-ListPrioritized": optional(0, NULL),
  "plmn-List": tagged(1, listOf(20, "ReportingPLMN", ReportingPLMN)),
});

const ProvideSubscriberLocation_Arg = openSequence({
  locationType: LocationType,
  "mlc-Number": ISDN_AddressString,
  "lcs-ClientID": optional(0, LCS_ClientID),
  privacyOverride: optional(1, NULL),
  imsi: optional(2, IMSI),
  msisdn: optional(3, MSISDN),
  lmsi: optional(4, LMSI),
  imei: optional(5, IMEI),
  "lcs-Priority": optional(6, sized(octets(namedUnsignedCoding(["highest", "normal"])), 1)),
  "lcs-QoS": optional(7, LCS_QoS),
  extensionContainer: optional(8, ExtensionContainer),
  supportedGADShapes: optional(9, SupportedGADShapes),
  "lcs-ReferenceNumber": optional(10, LCS_ReferenceNumber),
  lcsServiceTypeID: optional(11, LCSServiceTypeID),
  lcsCodeword: optional(12, openSequence({ dataCodingScheme, lcsCodewordString: ussdString(20, 1) })),
  "lcs-PrivacyCheck": optional(13, LCS_PrivacyCheck),
  areaEventInfo: optional(14, AreaEventInfo),
  "h-gmlc-Address": optional(15, GSN_Address),
  "mo-lrShortCircuitIndicator": optional(16, NULL),
  periodicLDRInfo: optional(17, PeriodicLDRInfo),
  reportingPLMNList: optional(18, ReportingPLMNList),
});

// The answer

const LocationEstimate = sized(octets(shapeCoding), 1, 20);
const Add_LocationEstimate = sized(LocationEstimate, 1, 91);
const UtranPositioningDataInfo = harmless(sized(OCTET_STRING, 3, 11));
const GeranGANSSpositioningData = harmless(sized(OCTET_STRING, 2, 10));
const UtranGANSSpositioningData = harmless(sized(OCTET_STRING, 1, 9));
const UtranAdditionalPositioningData = harmless(sized(OCTET_STRING, 1, 8));
/** It tells the altitude, so it is not harmless. */
const UtranBaroPressureMeas = measured(ranged(INTEGER, 30_000, 115_000), "Pa");
/** The XML of RFC 5139. */
const UtranCivicAddress = personal(
  "text",
  withReading(OCTET_STRING, (bytes, start, end) =>
    isUtf8(bytes.subarray(start, end)) && start < end ? bytes.toString("utf8", start, end) : undefined,
  ),
);
const AccuracyFulfilmentIndicator = enumerated(["requestedAccuracyFulfilled", "requestedAccuracyNotFulfilled"]);

const ServingNodeAddress = choice({
  "msc-Number": tagged(0, ISDN_AddressString),
  "sgsn-Number": tagged(1, ISDN_AddressString),
  "mme-Number": tagged(2, DiameterIdentity),
});

const ProvideSubscriberLocation_Res = openSequence({
  locationEstimate: LocationEstimate,
  ageOfLocationEstimate: optional(0, AgeOfLocationInformation),
  extensionContainer: optional(1, ExtensionContainer),
  "add-LocationEstimate": optional(2, Add_LocationEstimate),
  "deferredmt-lrResponseIndicator": optional(3, NULL),
  geranPositioningData: optional(4, GeranPositioningData),
  utranPositioningData: optional(5, UtranPositioningDataInfo),
  cellIdOrSai: optional(6, CellGlobalIdOrServiceAreaIdOrLAI),
  "sai-Present": optional(7, NULL),
  accuracyFulfilmentIndicator: optional(8, AccuracyFulfilmentIndicator),
  velocityEstimate: optional(9, VelocityEstimate),
  "mo-lrShortCircuitIndicator": optional(10, NULL),
  geranGANSSpositioningData: optional(11, GeranGANSSpositioningData),
  utranGANSSpositioningData: optional(12, UtranGANSSpositioningData),
  targetServingNodeForHandover: optional(13, ServingNodeAddress),
  utranAdditionalPositioningData: optional(14, UtranAdditionalPositioningData),
  utranBaroPressureMeas: optional(15, UtranBaroPressureMeas),
  utranCivicAddress: optional(16, UtranCivicAddress),
});

// Reports

const LCS_Event = enumerated([
  "emergencyCallOrigination",
  "emergencyCallRelease",
  "mo-lr",
  "deferredmt-lrResponse",
  "deferredmo-lrTTTPInitiation",
  "emergencyCallHandover",
]);

const TerminationCause = enumerated([
  "normal",
  "errorundefined",
  "internalTimeout",
  "congestion",
  "mt-lrRestart",
  "privacyViolation",
  "shapeOfLocationEstimateNotSupported",
  "subscriberTermination",
  "uETermination",
  "networkTermination",
]);

const Deferredmt_lrData = openSequence({
  deferredLocationEventType: DeferredLocationEventType,
  terminationCause: optional(0, TerminationCause),
  lcsLocationInfo: optional(1, LCSLocationInfo),
});

const SLR_ArgExtensionContainer = openSequence({
  privateExtensionList: optional(0, PrivateExtensionList),
  "slr-Arg-PCS-Extensions": optional(1, openSequence({ "na-ESRK-Request": optional(0, NULL) })),
});

const SubscriberLocationReport_Arg = openSequence({
  "lcs-Event": LCS_Event,
  "lcs-ClientID": LCS_ClientID,
  lcsLocationInfo: LCSLocationInfo,
  msisdn: optional(0, MSISDN),
  imsi: optional(1, IMSI),
  imei: optional(2, IMEI),
  "na-ESRD": optional(3, ISDN_AddressString),
  "na-ESRK": optional(4, ISDN_AddressString),
  locationEstimate: optional(5, LocationEstimate),
  ageOfLocationEstimate: optional(6, AgeOfLocationInformation),
  "slr-ArgExtensionContainer": optional(7, SLR_ArgExtensionContainer),
  "add-LocationEstimate": optional(8, Add_LocationEstimate),
  "deferredmt-lrData": optional(9, Deferredmt_lrData),
  "lcs-ReferenceNumber": optional(10, LCS_ReferenceNumber),
  geranPositioningData: optional(11, GeranPositioningData),
  utranPositioningData: optional(12, UtranPositioningDataInfo),
  cellIdOrSai: optional(13, CellGlobalIdOrServiceAreaIdOrLAI),
  "h-gmlc-Address": optional(14, GSN_Address),
  lcsServiceTypeID: optional(15, LCSServiceTypeID),
  "sai-Present": optional(17, NULL),
  pseudonymIndicator: optional(18, NULL),
  accuracyFulfilmentIndicator: optional(19, AccuracyFulfilmentIndicator),
  velocityEstimate: optional(20, VelocityEstimate),
  sequenceNumber: optional(21, ReportingAmount),
  periodicLDRInfo: optional(22, PeriodicLDRInfo),
  "mo-lrShortCircuitIndicator": optional(23, NULL),
  geranGANSSpositioningData: optional(24, GeranGANSSpositioningData),
  utranGANSSpositioningData: optional(25, UtranGANSSpositioningData),
  targetServingNodeForHandover: optional(26, ServingNodeAddress),
  utranAdditionalPositioningData: optional(27, UtranAdditionalPositioningData),
  utranBaroPressureMeas: optional(28, UtranBaroPressureMeas),
  utranCivicAddress: optional(29, UtranCivicAddress),
});

const SubscriberLocationReport_Res = openSequence({
  extensionContainer: optional(ExtensionContainer),
  "na-ESRK": optional(0, ISDN_AddressString),
  "na-ESRD": optional(1, ISDN_AddressString),
  "h-gmlc-Address": optional(2, GSN_Address),
  "mo-lrShortCircuitIndicator": optional(3, NULL),
  reportingPLMNList: optional(4, ReportingPLMNList),
  "lcs-ReferenceNumber": optional(5, LCS_ReferenceNumber),
});

export const locationServiceOperations: readonly Operation[] = [
  {
    code: 83,
    name: "provideSubscriberLocation",
    argument: ProvideSubscriberLocation_Arg,
    result: ProvideSubscriberLocation_Res,
  },
  { code: 85, name: "sendRoutingInfoForLCS", argument: RoutingInfoForLCS_Arg, result: RoutingInfoForLCS_Res },
  {
    code: 86,
    name: "subscriberLocationReport",
    argument: SubscriberLocationReport_Arg,
    result: SubscriberLocationReport_Res,
  },
];
