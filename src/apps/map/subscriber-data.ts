/** Inserting and deleting subscriber data (TS 29.002 §17.6.1, §17.7.1). */

import { plural } from "../../common/plural.js";
import {
  BOOLEAN,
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
  upTo,
} from "../../schema/notation.js";
import type { Fields, Type } from "../../schema/types.js";
import { categoryCoding } from "../codings/isup.js";
import { ChargingCharacteristics } from "../codings/packet.js";
import { LSAIdentity } from "../codings/plmn.js";
import { EutranEdrxCycle, GeranEdrxCycle, NbIotEdrxCycle, UtranEdrxCycle } from "../codings/radio.js";
import { meaning, measured, UnsignedOctets } from "../codings/readings.js";
import type { Operation } from "../dictionary.js";
import { IMSI, ISDN_AddressString, MSISDN } from "../numbers.js";
import {
  OfferedCamel4CSIs,
  SGSN_CAMEL_SubscriptionInfo,
  SpecificCSI_Withdraw,
  SupportedCamelPhases,
  VlrCamelSubscriptionInfo,
} from "./camel-subscription.js";
import { Ext_SupportedFeatures, SupportedFeatures } from "./capabilities.js";
import {
  AgeIndicator,
  BEFORE_V3,
  byFirstField,
  DiameterIdentity,
  ExtensionContainer,
  IST_AlertTimerValue,
  NAEA_PreferredCI,
  PLMN_Id,
  SINCE_V3,
  UE_UsageType,
  Used_RAT_Type,
  withLater,
} from "./common.js";
import { VBSDataList, VGCSDataList } from "./group-call.js";
import { LCSInformation } from "./lcs-subscription.js";
import { ContextId, EPS_SubscriptionData, GPRSSubscriptionData } from "./packet-subscription.js";
import {
  AccessRestrictionData,
  AdjacentAccessRestrictionDataList,
  CSG_SubscriptionDataList,
  Ext_AccessRestrictionData,
  LSAInformation,
  ODB_Data,
  ODB_GeneralData,
  ZoneCode,
  ZoneCodeList,
} from "./restrictions.js";
import {
  BasicServiceGroupList,
  BearerServiceCode,
  Ext_BasicServiceGroupList,
  Ext_BearerServiceCode,
  Ext_TeleserviceCode,
  SS_List,
  TeleserviceCode,
} from "./service-codes.js";
import { Ext_SS_Info, MC_SS_Info, SS_Info } from "./ss-subscription.js";

/** The lists whose members v3 replaced with Ext- types. */
interface ServiceLists {
  readonly bearerServices: Type;
  readonly teleservices: Type;
  readonly basicServices: Type;
  readonly supplementaryServices: Type;
}

const LISTS: ServiceLists = {
  bearerServices: listOf(50, "Ext-BearerServiceCode", Ext_BearerServiceCode),
  teleservices: listOf(20, "Ext-TeleserviceCode", Ext_TeleserviceCode),
  basicServices: sized(Ext_BasicServiceGroupList, 1, 70),
  supplementaryServices: upTo(30, Ext_SS_Info),
};

const LISTS_V2: ServiceLists = {
  bearerServices: listOf(50, "BearerServiceCode", BearerServiceCode),
  teleservices: listOf(20, "TeleserviceCode", TeleserviceCode),
  basicServices: sized(BasicServiceGroupList, 1, 70),
  supplementaryServices: upTo(30, SS_Info),
};

// Inserting

const subscriberData = (lists: ServiceLists): Fields => ({
  msisdn: optional(1, MSISDN),
  category: optional(2, sized(octets(categoryCoding), 1)),
  subscriberStatus: optional(3, enumerated(["serviceGranted", "operatorDeterminedBarring"])),
  bearerServiceList: optional(4, lists.bearerServices),
  teleserviceList: optional(6, lists.teleservices),
  provisionedSS: optional(7, lists.supplementaryServices),
  "odb-Data": optional(8, ODB_Data),
  roamingRestrictionDueToUnsupportedFeature: optional(9, NULL),
  regionalSubscriptionData: optional(10, ZoneCodeList),
});

const Unsigned32 = quantity(0, 2 ** 32 - 1);
const PeriodicTimer = measured(Unsigned32, "s");

/** TS 29.272 §7.3.200 */
const SuggestedPacketCount = meaning(quantity(-1, 2 ** 31 - 1), (count) =>
  count > 0 ? plural(count, "packet") : ["notRequested", "requestedWithoutCount"][-count],
);

const IMSI_GroupId = openSequence({
  "group-Service-Id": tagged(0, Unsigned32),
  plmnId: tagged(1, PLMN_Id),
  "local-Group-ID": tagged(2, personal("reference", sized(OCTET_STRING, 1, 10))),
});

const EDRX_Cycle_Length = openSequence({
  "rat-Type": tagged(0, Used_RAT_Type),
  "eDRX-Cycle-Length-Value": byFirstField(
    { 0: UtranEdrxCycle, 1: GeranEdrxCycle, 4: EutranEdrxCycle, 5: NbIotEdrxCycle },
    harmless(sized(UnsignedOctets, 1)),
    1,
  ),
});

export const Reset_Id_List = listOf(50, "Reset-Id", personal("reference", sized(OCTET_STRING, 1, 4)));

export const InsertSubscriberDataArg = openSequence({
  imsi: optional(0, IMSI),
  ...subscriberData(LISTS),
  vbsSubscriptionData: optional(11, VBSDataList),
  vgcsSubscriptionData: optional(12, VGCSDataList),
  vlrCamelSubscriptionInfo: optional(13, VlrCamelSubscriptionInfo),
  extensionContainer: optional(14, ExtensionContainer),
  "naea-PreferredCI": optional(15, NAEA_PreferredCI),
  gprsSubscriptionData: optional(16, GPRSSubscriptionData),
  roamingRestrictedInSgsnDueToUnsupportedFeature: optional(23, NULL),
  networkAccessMode: optional(24, enumerated(["packetAndCircuit", "onlyCircuit", "onlyPacket"])),
  lsaInformation: optional(25, LSAInformation),
  "lmu-Indicator": optional(21, NULL),
  lcsInformation: optional(22, LCSInformation),
  istAlertTimer: optional(26, IST_AlertTimerValue),
  superChargerSupportedInHLR: optional(27, AgeIndicator),
  "mc-SS-Info": optional(28, MC_SS_Info),
  "cs-AllocationRetentionPriority": optional(29, harmless(sized(UnsignedOctets, 1))),
  "sgsn-CAMEL-SubscriptionInfo": optional(17, SGSN_CAMEL_SubscriptionInfo),
  chargingCharacteristics: optional(18, ChargingCharacteristics),
  accessRestrictionData: optional(19, AccessRestrictionData),
  "ics-Indicator": optional(20, BOOLEAN),
  "eps-SubscriptionData": optional(31, EPS_SubscriptionData),
  "csg-SubscriptionDataList": optional(32, CSG_SubscriptionDataList),
  "ue-ReachabilityRequestIndicator": optional(33, NULL),
  "sgsn-Number": optional(34, ISDN_AddressString),
  "mme-Name": optional(35, DiameterIdentity),
  subscribedPeriodicRAUTAUtimer: optional(36, PeriodicTimer),
  vplmnLIPAAllowed: optional(37, NULL),
  mdtUserConsent: optional(38, BOOLEAN),
  subscribedPeriodicLAUtimer: optional(39, PeriodicTimer),
  "vplmn-Csg-SubscriptionDataList": optional(40, CSG_SubscriptionDataList),
  additionalMSISDN: optional(41, MSISDN),
  "psAndSMS-OnlyServiceProvision": optional(42, NULL),
  smsInSGSNAllowed: optional(43, NULL),
  "cs-to-ps-SRVCC-Allowed-Indicator": optional(44, NULL),
  "pcscf-Restoration-Request": optional(45, NULL),
  adjacentAccessRestrictionDataList: optional(46, AdjacentAccessRestrictionDataList),
  "imsi-Group-Id-List": optional(47, listOf(50, "IMSI-GroupId", IMSI_GroupId)),
  ueUsageType: optional(48, UE_UsageType),
  userPlaneIntegrityProtectionIndicator: optional(49, NULL),
  "dl-Buffering-Suggested-Packet-Count": optional(50, SuggestedPacketCount),
  "reset-Id-List": optional(51, Reset_Id_List),
  "eDRX-Cycle-Length-List": optional(52, listOf(8, "EDRX-Cycle-Length", EDRX_Cycle_Length)),
  "ext-AccessRestrictionData": optional(53, Ext_AccessRestrictionData),
  "iab-Operation-Allowed-Indicator": optional(54, NULL),
});

export const SubscriberDataV2 = openSequence(subscriberData(LISTS_V2));

const RegionalSubscriptionResponse = enumerated([
  "networkNode-AreaRestricted",
  "tooManyZoneCodes",
  "zoneCodesConflict",
  "regionalSubscNotSupported",
]);

const unsupportedServices = (lists: ServiceLists): Fields => ({
  teleserviceList: optional(1, lists.teleservices),
  bearerServiceList: optional(2, lists.bearerServices),
  "ss-List": optional(3, SS_List),
  "odb-GeneralData": optional(4, ODB_GeneralData),
  regionalSubscriptionResponse: optional(5, RegionalSubscriptionResponse),
});

const InsertSubscriberDataRes = openSequence({
  ...unsupportedServices(LISTS),
  supportedCamelPhases: optional(6, SupportedCamelPhases),
  extensionContainer: optional(7, ExtensionContainer),
  offeredCamel4CSIs: optional(8, OfferedCamel4CSIs),
  supportedFeatures: optional(9, SupportedFeatures),
  "ext-SupportedFeatures": optional(10, Ext_SupportedFeatures),
});

// Deleting

const withdrawnServices = (lists: ServiceLists): Fields => ({
  imsi: tagged(0, IMSI),
  basicServiceList: optional(1, lists.basicServices),
  "ss-List": optional(2, SS_List),
  roamingRestrictionDueToUnsupportedFeature: optional(4, NULL),
  regionalSubscriptionIdentifier: optional(5, ZoneCode),
});

const contextIdList = listOf(50, "ContextId", ContextId);

export const DeleteSubscriberDataArg = openSequence({
  ...withdrawnServices(LISTS),
  vbsGroupIndication: optional(7, NULL),
  vgcsGroupIndication: optional(8, NULL),
  camelSubscriptionInfoWithdraw: optional(9, NULL),
  extensionContainer: optional(6, ExtensionContainer),
  gprsSubscriptionDataWithdraw: optional(10, choice({ allGPRSData: NULL, contextIdList })),
  roamingRestrictedInSgsnDueToUnsuppportedFeature: optional(11, NULL),
  lsaInformationWithdraw: optional(
    12,
    choice({ allLSAData: NULL, lsaIdentityList: listOf(20, "LSAIdentity", LSAIdentity) }),
  ),
  "gmlc-ListWithdraw": optional(13, NULL),
  istInformationWithdraw: optional(14, NULL),
  "specificCSI-Withdraw": optional(15, SpecificCSI_Withdraw),
  chargingCharacteristicsWithdraw: optional(16, NULL),
  "stn-srWithdraw": optional(17, NULL),
  epsSubscriptionDataWithdraw: optional(18, choice({ "allEPS-Data": NULL, contextIdList })),
  "apn-oi-replacementWithdraw": optional(19, NULL),
  "csg-SubscriptionDeleted": optional(20, NULL),
  "subscribedPeriodicTAU-RAU-TimerWithdraw": optional(22, NULL),
  "subscribedPeriodicLAU-TimerWithdraw": optional(23, NULL),
  "subscribed-vsrvccWithdraw": optional(21, NULL),
  "vplmn-Csg-SubscriptionDeleted": optional(24, NULL),
  "additionalMSISDN-Withdraw": optional(25, NULL),
  "cs-to-ps-SRVCC-Withdraw": optional(26, NULL),
  "imsiGroupIdList-Withdraw": optional(27, NULL),
  userPlaneIntegrityProtectionWithdraw: optional(28, NULL),
  "dl-Buffering-Suggested-Packet-Count-Withdraw": optional(29, NULL),
  "ue-UsageTypeWithdraw": optional(30, NULL),
  "reset-idsWithdraw": optional(31, NULL),
  "iab-OperationWithdraw": optional(32, NULL),
});

const DeleteSubscriberDataRes = openSequence({
  regionalSubscriptionResponse: optional(0, RegionalSubscriptionResponse),
  extensionContainer: optional(ExtensionContainer),
});

export const subscriberDataOperations: readonly Operation[] = [
  {
    code: 7,
    name: "insertSubscriberData",
    versions: SINCE_V3,
    argument: InsertSubscriberDataArg,
    result: InsertSubscriberDataRes,
  },
  {
    code: 7,
    name: "insertSubscriberData",
    versions: BEFORE_V3,
    argument: withLater(
      { imsi: optional(0, IMSI), ...subscriberData(LISTS_V2) },
      InsertSubscriberDataArg,
      "vbsSubscriptionData",
    ),
    result: withLater(unsupportedServices(LISTS_V2), InsertSubscriberDataRes, "supportedCamelPhases"),
  },
  {
    code: 8,
    name: "deleteSubscriberData",
    versions: SINCE_V3,
    argument: DeleteSubscriberDataArg,
    result: DeleteSubscriberDataRes,
  },
  {
    code: 8,
    name: "deleteSubscriberData",
    versions: BEFORE_V3,
    argument: withLater(withdrawnServices(LISTS_V2), DeleteSubscriberDataArg, "vbsGroupIndication"),
    result: DeleteSubscriberDataRes,
  },
];
