/** Where a subscriber is and in what state, and the operations that ask (TS 29.002 §17.6.1, §17.7.1). */

import {
  characterString,
  choice,
  enumerated,
  harmless,
  listOf,
  NULL,
  OCTET_STRING,
  octets,
  openSequence,
  optional,
  personal,
  quantity,
  sized,
  tagged,
  withReading,
} from "../../schema/notation.js";
import { flags } from "../codings/bit-strings.js";
import { geodeticCoding, shapeCoding } from "../codings/geography.js";
import { callingNumberCoding } from "../codings/isup.js";
import { ChargingCharacteristics, GPRSChargingID, PDP_Type } from "../codings/packet.js";
import { LSAIdentity } from "../codings/plmn.js";
import { Ext_QoS_Subscribed, Ext2_QoS_Subscribed, Ext3_QoS_Subscribed, Ext4_QoS_Subscribed } from "../codings/qos.js";
import { MS_Classmark2, MSNetworkCapability } from "../codings/radio.js";
import { namedOctet } from "../codings/readings.js";
import { utcOffset } from "../codings/times.js";
import type { Operation } from "../dictionary.js";
import { IMEI, IMSI, ISDN_AddressString, MSISDN, TBCD_STRING } from "../numbers.js";
import { MM_Code, OfferedCamel4Functionalities, ServiceKey, SupportedCamelPhases } from "./camel-subscription.js";
import {
  AgeOfLocationInformation,
  CellGlobalIdOrServiceAreaIdOrLAI,
  CSG_Id,
  DiameterIdentity,
  E_UTRAN_CGI,
  EMLPP_Priority,
  ExtensionContainer,
  ExtensionsOnly,
  FQDN,
  GSN_Address,
  LMSI,
  NR_CGI,
  NR_TA_Id,
  PLMN_Id,
  RAIdentity,
  SubscriberIdentity,
  TA_Id,
  Time,
  Used_RAT_Type,
} from "./common.js";
import { APN, ContextId, PDP_Address } from "./packet-subscription.js";

// Location

export const GeographicalInformation = sized(octets(shapeCoding), 8);
const GeodeticInformation = sized(octets(geodeticCoding), 10);
const LocationNumber = sized(octets(callingNumberCoding), 2, 10);
/** A sign and a count of quarter hours, as text (TS 29.272 §7.3.163). */
const TimeZone = harmless(
  withReading(sized(characterString("OCTET STRING", 4), 2, 3), (bytes, start, end) => {
    const text = bytes.toString("latin1", start, end);
    return /^[+-]\d\d?$/.test(text) ? `UTC${utcOffset(15 * Number(text))}` : undefined;
  }),
);
const TEID = personal("reference", sized(OCTET_STRING, 4));

/** TS 29.060 §7.7.94 has the access mode in the top two bits of its octet. Senders also put it in the lowest. */
export const UserCSGInformation = openSequence({
  "csg-Id": tagged(0, CSG_Id),
  extensionContainer: optional(1, ExtensionContainer),
  accessMode: optional(2, namedOctet({ 0: "closed", 1: "hybrid", 64: "hybrid" })),
  cmi: optional(3, namedOctet(["nonMember", "member"], 1)),
});

export const LocationInformationEPS = openSequence({
  "e-utranCellGlobalIdentity": optional(0, E_UTRAN_CGI),
  trackingAreaIdentity: optional(1, TA_Id),
  extensionContainer: optional(2, ExtensionContainer),
  geographicalInformation: optional(3, GeographicalInformation),
  geodeticInformation: optional(4, GeodeticInformation),
  currentLocationRetrieved: optional(5, NULL),
  ageOfLocationInformation: optional(6, AgeOfLocationInformation),
  "mme-Name": optional(7, DiameterIdentity),
});

export const LocationInformation = openSequence({
  ageOfLocationInformation: optional(AgeOfLocationInformation),
  geographicalInformation: optional(0, GeographicalInformation),
  "vlr-number": optional(1, ISDN_AddressString),
  locationNumber: optional(2, LocationNumber),
  cellGlobalIdOrServiceAreaIdOrLAI: optional(3, CellGlobalIdOrServiceAreaIdOrLAI),
  extensionContainer: optional(4, ExtensionContainer),
  "selectedLSA-Id": optional(5, LSAIdentity),
  "msc-Number": optional(6, ISDN_AddressString),
  geodeticInformation: optional(7, GeodeticInformation),
  currentLocationRetrieved: optional(8, NULL),
  "sai-Present": optional(9, NULL),
  locationInformationEPS: optional(10, LocationInformationEPS),
  userCSGInformation: optional(11, UserCSGInformation),
});

export const LocationInformationGPRS = openSequence({
  cellGlobalIdOrServiceAreaIdOrLAI: optional(0, CellGlobalIdOrServiceAreaIdOrLAI),
  routeingAreaIdentity: optional(1, RAIdentity),
  geographicalInformation: optional(2, GeographicalInformation),
  "sgsn-Number": optional(3, ISDN_AddressString),
  selectedLSAIdentity: optional(4, LSAIdentity),
  extensionContainer: optional(5, ExtensionContainer),
  "sai-Present": optional(6, NULL),
  geodeticInformation: optional(7, GeodeticInformation),
  currentLocationRetrieved: optional(8, NULL),
  ageOfLocationInformation: optional(9, AgeOfLocationInformation),
  userCSGInformation: optional(10, UserCSGInformation),
});

const LocationInformation5GS = openSequence({
  nrCellGlobalIdentity: optional(0, NR_CGI),
  "e-utranCellGlobalIdentity": optional(1, E_UTRAN_CGI),
  geographicalInformation: optional(2, GeographicalInformation),
  geodeticInformation: optional(3, GeodeticInformation),
  "amf-address": optional(4, FQDN),
  trackingAreaIdentity: optional(5, TA_Id),
  currentLocationRetrieved: optional(6, NULL),
  ageOfLocationInformation: optional(7, AgeOfLocationInformation),
  vplmnId: optional(8, PLMN_Id),
  localtimeZone: optional(9, TimeZone),
  "rat-Type": optional(10, Used_RAT_Type),
  extensionContainer: optional(11, ExtensionContainer),
  nrTrackingAreaIdentity: optional(12, NR_TA_Id),
});

// State

const NotReachableReason = enumerated(["msPurged", "imsiDetached", "restrictedArea", "notRegistered"]);

export const SubscriberState = choice({
  assumedIdle: tagged(0, NULL),
  camelBusy: tagged(1, NULL),
  netDetNotReachable: NotReachableReason,
  notProvidedFromVLR: tagged(2, NULL),
});

const PDP_ContextInfoList = listOf(
  50,
  "PDP-ContextInfo",
  openSequence({
    "pdp-ContextIdentifier": tagged(0, ContextId),
    "pdp-ContextActive": optional(1, NULL),
    "pdp-Type": tagged(2, PDP_Type),
    "pdp-Address": optional(3, PDP_Address),
    "apn-Subscribed": optional(4, APN),
    "apn-InUse": optional(5, APN),
    nsapi: optional(6, quantity(0, 15)),
    transactionId: optional(7, harmless(sized(OCTET_STRING, 1, 2))),
    "teid-ForGnAndGp": optional(8, TEID),
    "teid-ForIu": optional(9, TEID),
    "ggsn-Address": optional(10, GSN_Address),
    "qos-Subscribed": optional(11, Ext_QoS_Subscribed),
    "qos-Requested": optional(12, Ext_QoS_Subscribed),
    "qos-Negotiated": optional(13, Ext_QoS_Subscribed),
    chargingId: optional(14, GPRSChargingID),
    chargingCharacteristics: optional(15, ChargingCharacteristics),
    "rnc-Address": optional(16, GSN_Address),
    extensionContainer: optional(17, ExtensionContainer),
    "qos2-Subscribed": optional(18, Ext2_QoS_Subscribed),
    "qos2-Requested": optional(19, Ext2_QoS_Subscribed),
    "qos2-Negotiated": optional(20, Ext2_QoS_Subscribed),
    "qos3-Subscribed": optional(21, Ext3_QoS_Subscribed),
    "qos3-Requested": optional(22, Ext3_QoS_Subscribed),
    "qos3-Negotiated": optional(23, Ext3_QoS_Subscribed),
    "qos4-Subscribed": optional(25, Ext4_QoS_Subscribed),
    "qos4-Requested": optional(26, Ext4_QoS_Subscribed),
    "qos4-Negotiated": optional(27, Ext4_QoS_Subscribed),
    "ext-pdp-Type": optional(28, PDP_Type),
    "ext-pdp-Address": optional(29, PDP_Address),
  }),
);

const PS_SubscriberState = choice({
  notProvidedFromSGSNorMME: tagged(0, NULL),
  "ps-Detached": tagged(1, NULL),
  "ps-AttachedNotReachableForPaging": tagged(2, NULL),
  "ps-AttachedReachableForPaging": tagged(3, NULL),
  "ps-PDP-ActiveNotReachableForPaging": tagged(4, PDP_ContextInfoList),
  "ps-PDP-ActiveReachableForPaging": tagged(5, PDP_ContextInfoList),
  netDetNotReachable: NotReachableReason,
});

export const GPRSMSClass = openSequence({
  mSNetworkCapability: tagged(0, MSNetworkCapability),
  mSRadioAccessCapability: optional(1, sized(OCTET_STRING, 1, 50)),
});

export const NumberPortabilityStatus = enumerated({
  0: "notKnownToBePorted",
  1: "ownNumberPortedOut",
  2: "foreignNumberPortedToForeignNetwork",
  4: "ownNumberNotPortedOut",
  5: "foreignNumberPortedIn",
});

const MNPInfoRes = openSequence({
  routeingNumber: optional(0, sized(TBCD_STRING, 1, 5)),
  // A generic IMSI, which only points to the subscription network.
  imsi: optional(1, sized(TBCD_STRING, 3, 8)),
  msisdn: optional(2, MSISDN),
  numberPortabilityStatus: optional(3, NumberPortabilityStatus),
  extensionContainer: optional(4, ExtensionContainer),
});

export const SubscriberInfo = openSequence({
  locationInformation: optional(0, LocationInformation),
  subscriberState: optional(1, SubscriberState),
  extensionContainer: optional(2, ExtensionContainer),
  locationInformationGPRS: optional(3, LocationInformationGPRS),
  "ps-SubscriberState": optional(4, PS_SubscriberState),
  imei: optional(5, IMEI),
  "ms-Classmark2": optional(6, MS_Classmark2),
  "gprs-MS-Class": optional(7, GPRSMSClass),
  mnpInfoRes: optional(8, MNPInfoRes),
  "imsVoiceOverPS-SessionsIndication": optional(
    9,
    enumerated(["imsVoiceOverPS-SessionsNotSupported", "imsVoiceOverPS-SessionsSupported", "unknown"]),
  ),
  "lastUE-ActivityTime": optional(10, Time),
  "lastRAT-Type": optional(11, Used_RAT_Type),
  "eps-SubscriberState": optional(12, PS_SubscriberState),
  locationInformationEPS: optional(13, LocationInformationEPS),
  timeZone: optional(14, TimeZone),
  daylightSavingTime: optional(15, enumerated(["noAdjustment", "plusOneHourAdjustment", "plusTwoHoursAdjustment"])),
  locationInformation5GS: optional(16, LocationInformation5GS),
});

// Operations

export const ServingNode = flags(8, ["mme", "sgsn"]);

const RequestedInfo = openSequence({
  locationInformation: optional(0, NULL),
  subscriberState: optional(1, NULL),
  extensionContainer: optional(2, ExtensionContainer),
  currentLocation: optional(3, NULL),
  requestedDomain: optional(4, enumerated(["cs-Domain", "ps-Domain"])),
  imei: optional(6, NULL),
  "ms-classmark": optional(5, NULL),
  mnpRequestedInfo: optional(7, NULL),
  "locationInformationEPS-Supported": optional(11, NULL),
  "t-adsData": optional(8, NULL),
  requestedNodes: optional(9, ServingNode),
  servingNodeIndication: optional(10, NULL),
  localTimeZoneRequest: optional(12, NULL),
});

const SubscriberInfoRes = openSequence({
  subscriberInfo: SubscriberInfo,
  extensionContainer: optional(ExtensionContainer),
});

const ProvideSubscriberInfoArg = openSequence({
  imsi: tagged(0, IMSI),
  lmsi: optional(1, LMSI),
  requestedInfo: tagged(2, RequestedInfo),
  extensionContainer: optional(3, ExtensionContainer),
  callPriority: optional(4, EMLPP_Priority),
});

const AnyTimeInterrogationArg = openSequence({
  subscriberIdentity: tagged(0, SubscriberIdentity),
  requestedInfo: tagged(1, RequestedInfo),
  "gsmSCF-Address": tagged(3, ISDN_AddressString),
  extensionContainer: optional(2, ExtensionContainer),
});

const NoteMM_EventArg = openSequence({
  serviceKey: ServiceKey,
  eventMet: tagged(0, MM_Code),
  imsi: tagged(1, IMSI),
  msisdn: tagged(2, MSISDN),
  locationInformation: optional(3, LocationInformation),
  supportedCAMELPhases: optional(5, SupportedCamelPhases),
  extensionContainer: optional(6, ExtensionContainer),
  locationInformationGPRS: optional(7, LocationInformationGPRS),
  offeredCamel4Functionalities: optional(8, OfferedCamel4Functionalities),
});

export const subscriberInfoOperations: readonly Operation[] = [
  { code: 70, name: "provideSubscriberInfo", argument: ProvideSubscriberInfoArg, result: SubscriberInfoRes },
  { code: 71, name: "anyTimeInterrogation", argument: AnyTimeInterrogationArg, result: SubscriberInfoRes },
  { code: 89, name: "noteMM-Event", argument: NoteMM_EventArg, result: ExtensionsOnly },
];
