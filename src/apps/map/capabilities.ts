/** What a VLR or an SGSN tells the HLR that it supports (TS 29.002 §17.7.1). */

import { BOOLEAN, choice, enumerated, NULL, openSequence, optional, tagged } from "../../schema/notation.js";
import { flags } from "../codings/bit-strings.js";
import { OfferedCamel4CSIs, SupportedCamelPhases } from "./camel-subscription.js";
import { AgeIndicator, ExtensionContainer, SupportedRAT_Types } from "./common.js";

export const IST_SupportIndicator = enumerated(["basicISTSupported", "istCommandSupported"]);

export const SupportedLCS_CapabilitySets = flags(16, [
  "lcsCapabilitySet1",
  "lcsCapabilitySet2",
  "lcsCapabilitySet3",
  "lcsCapabilitySet4",
  "lcsCapabilitySet5",
]);

export const SupportedFeatures = flags(40, [
  "odb-all-apn",
  "odb-HPLMN-APN",
  "odb-VPLMN-APN",
  "odb-all-og",
  "odb-all-international-og",
  "odb-all-int-og-not-to-HPLMN-country",
  "odb-all-interzonal-og",
  "odb-all-interzonal-og-not-to-HPLMN-country",
  "odb-all-interzonal-og-and-internat-og-not-to-HPLMN-country",
  "regSub",
  "trace",
  "lcs-all-PrivExcep",
  "lcs-universal",
  "lcs-CallSessionRelated",
  "lcs-CallSessionUnrelated",
  "lcs-PLMN-operator",
  "lcs-ServiceType",
  "lcs-all-MOLR-SS",
  "lcs-basicSelfLocation",
  "lcs-autonomousSelfLocation",
  "lcs-transferToThirdParty",
  "sm-mo-pp",
  "barring-OutgoingCalls",
  "baoc",
  "boic",
  "boicExHC",
  "localTimeZoneRetrieval",
  "additionalMsisdn",
  "smsInMME",
  "smsInSGSN",
  "ue-Reachability-Notification",
  "state-Location-Information-Retrieval",
  "partialPurge",
  "gddInSGSN",
  "sgsnCAMELCapability",
  "pcscf-Restoration",
  "dedicatedCoreNetworks",
  "non-IP-PDN-Type-APNs",
  "non-IP-PDP-Type-APNs",
  "nrAsSecondaryRAT",
]);

export const Ext_SupportedFeatures = flags(40, ["unlicensedSpectrumAsSecondaryRAT"]);

const SuperChargerInfo = choice({ sendSubscriberData: tagged(0, NULL), subscriberDataStored: tagged(1, AgeIndicator) });

export const VLR_Capability = openSequence({
  supportedCamelPhases: optional(0, SupportedCamelPhases),
  extensionContainer: optional(ExtensionContainer),
  solsaSupportIndicator: optional(2, NULL),
  istSupportIndicator: optional(1, IST_SupportIndicator),
  superChargerSupportedInServingNetworkEntity: optional(3, SuperChargerInfo),
  "longFTN-Supported": optional(4, NULL),
  "supportedLCS-CapabilitySets": optional(5, SupportedLCS_CapabilitySets),
  offeredCamel4CSIs: optional(6, OfferedCamel4CSIs),
  "supportedRAT-TypesIndicator": optional(7, SupportedRAT_Types),
  "longGroupID-Supported": optional(8, NULL),
  mtRoamingForwardingSupported: optional(9, NULL),
  "msisdn-lessOperation-Supported": optional(10, NULL),
  "reset-ids-Supported": optional(11, NULL),
});

export const SGSN_Capability = openSequence({
  solsaSupportIndicator: optional(NULL),
  extensionContainer: optional(1, ExtensionContainer),
  superChargerSupportedInServingNetworkEntity: optional(2, SuperChargerInfo),
  gprsEnhancementsSupportIndicator: optional(3, NULL),
  supportedCamelPhases: optional(4, SupportedCamelPhases),
  "supportedLCS-CapabilitySets": optional(5, SupportedLCS_CapabilitySets),
  offeredCamel4CSIs: optional(6, OfferedCamel4CSIs),
  smsCallBarringSupportIndicator: optional(7, NULL),
  "supportedRAT-TypesIndicator": optional(8, SupportedRAT_Types),
  supportedFeatures: optional(9, SupportedFeatures),
  "t-adsDataRetrieval": optional(10, NULL),
  homogeneousSupportOfIMSVoiceOverPSSessions: optional(11, BOOLEAN),
  cancellationTypeInitialAttach: optional(12, NULL),
  "msisdn-lessOperation-Supported": optional(14, NULL),
  updateofHomogeneousSupportOfIMSVoiceOverPSSessions: optional(15, NULL),
  "reset-ids-Supported": optional(16, NULL),
  "ext-SupportedFeatures": optional(17, Ext_SupportedFeatures),
});
