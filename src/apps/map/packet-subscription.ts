/** GPRS and EPS subscription data (TS 29.002 §17.7.1). */

import {
  BOOLEAN,
  enumerated,
  harmless,
  INTEGER,
  listOf,
  NULL,
  octets,
  openSequence,
  optional,
  quantity,
  sized,
  tagged,
} from "../../schema/notation.js";
import type { Type } from "../../schema/types.js";
import { namedUnsignedCoding } from "../codings/packed.js";
import { ChargingCharacteristics, domainNameCoding, PDP_Type, PDPAddress } from "../codings/packet.js";
import {
  Ext_QoS_Subscribed,
  Ext2_QoS_Subscribed,
  Ext3_QoS_Subscribed,
  Ext4_QoS_Subscribed,
  QoS_Subscribed,
} from "../codings/qos.js";
import { meaning, UnsignedOctets } from "../codings/readings.js";
import { ISDN_AddressString } from "../numbers.js";
import { ExtensionContainer, FQDN } from "./common.js";

export const APN = sized(octets(domainNameCoding), 2, 63);
const APN_OI_Replacement = sized(APN, 9, 100);
export const ContextId = quantity(1, 50);
const Restoration_Priority = harmless(sized(UnsignedOctets, 1));
export const PDP_Address = sized(PDPAddress, 1, 16);

const SIPTO_Permission = enumerated(["siptoAboveRanAllowed", "siptoAboveRanNotAllowed"]);
const SIPTO_Local_Network_Permission = enumerated(["siptoAtLocalNetworkAllowed", "siptoAtLocalNetworkNotAllowed"]);
const LIPA_Permission = enumerated(["lipaProhibited", "lipaOnly", "lipaConditional"]);
const NIDD_Mechanism = enumerated(["sGi-based-data-delivery", "sCEF-based-data-delivery"]);

/** A rate that counts `unit` bit/s, in the largest unit of which it is a whole number of thousandths. */
function bandwidth(unit: number): Type {
  return meaning(harmless(INTEGER, 5), (count) => {
    const rate = count * unit;
    const power = [3, 2, 1].find((power) => rate >= 1000 ** power && rate % 1000 ** (power - 1) === 0) ?? 0;
    return `${rate / 1000 ** power} ${["", "k", "M", "G"][power]}bit/s`;
  });
}

const AMBR = openSequence({
  "max-RequestedBandwidth-UL": tagged(0, bandwidth(1)),
  "max-RequestedBandwidth-DL": tagged(1, bandwidth(1)),
  extensionContainer: optional(2, ExtensionContainer),
  "extended-Max-RequestedBandwidth-UL": optional(3, bandwidth(1000)),
  "extended-Max-RequestedBandwidth-DL": optional(4, bandwidth(1000)),
});

// GPRS

const PDP_Context = openSequence({
  "pdp-ContextId": ContextId,
  "pdp-Type": tagged(16, PDP_Type),
  "pdp-Address": optional(17, PDP_Address),
  "qos-Subscribed": tagged(18, QoS_Subscribed),
  vplmnAddressAllowed: optional(19, NULL),
  apn: tagged(20, APN),
  extensionContainer: optional(21, ExtensionContainer),
  "ext-QoS-Subscribed": optional(0, Ext_QoS_Subscribed),
  "pdp-ChargingCharacteristics": optional(1, ChargingCharacteristics),
  "ext2-QoS-Subscribed": optional(2, Ext2_QoS_Subscribed),
  "ext3-QoS-Subscribed": optional(3, Ext3_QoS_Subscribed),
  "ext4-QoS-Subscribed": optional(4, Ext4_QoS_Subscribed),
  "apn-oi-Replacement": optional(5, APN_OI_Replacement),
  "ext-pdp-Type": optional(6, PDP_Type),
  "ext-pdp-Address": optional(7, PDP_Address),
  ambr: optional(10, AMBR),
  "sipto-Permission": optional(8, SIPTO_Permission),
  "lipa-Permission": optional(9, LIPA_Permission),
  "restoration-Priority": optional(11, Restoration_Priority),
  "sipto-local-network-Permission": optional(12, SIPTO_Local_Network_Permission),
  "nIDD-Mechanism": optional(13, NIDD_Mechanism),
  "sCEF-ID": optional(14, FQDN),
});

export const GPRSSubscriptionData = openSequence({
  completeDataListIncluded: optional(NULL),
  gprsDataList: tagged(1, listOf(50, "PDP-Context", PDP_Context)),
  extensionContainer: optional(2, ExtensionContainer),
  "apn-oi-Replacement": optional(3, APN_OI_Replacement),
});

// EPS

export const PDN_GW_Identity = openSequence({
  "pdn-gw-ipv4-Address": optional(0, PDP_Address),
  "pdn-gw-ipv6-Address": optional(1, PDP_Address),
  "pdn-gw-name": optional(2, FQDN),
  extensionContainer: optional(3, ExtensionContainer),
});

const Allocation_Retention_Priority = openSequence({
  "priority-level": tagged(0, harmless(INTEGER)),
  "pre-emption-capability": optional(1, BOOLEAN),
  "pre-emption-vulnerability": optional(2, BOOLEAN),
  extensionContainer: optional(3, ExtensionContainer),
});

const EPS_QoS_Subscribed = openSequence({
  "qos-Class-Identifier": tagged(0, quantity(1, 9)),
  "allocation-Retention-Priority": tagged(1, Allocation_Retention_Priority),
  extensionContainer: optional(2, ExtensionContainer),
});

const SpecificAPNInfo = openSequence({
  apn: tagged(0, APN),
  "pdn-gw-Identity": tagged(1, PDN_GW_Identity),
  extensionContainer: optional(2, ExtensionContainer),
});

const WLAN_Offloadability_Indication = enumerated(["notAllowed", "allowed"]);

const WLAN_Offloadability = openSequence({
  "wlan-offloadability-EUTRAN": optional(0, WLAN_Offloadability_Indication),
  "wlan-offloadability-UTRAN": optional(1, WLAN_Offloadability_Indication),
  extensionContainer: optional(2, ExtensionContainer),
});

const PDN_ConnectionContinuity = enumerated([
  "maintainPDN-Connection",
  "disconnectPDN-ConnectionWithReactivationRequest",
  "disconnectPDN-ConnectionWithoutReactivationRequest",
]);

/** Its 4 is not GTP's, which is non-IP. */
const PDN_Type = sized(octets(namedUnsignedCoding({ 1: "IPv4", 2: "IPv6", 3: "IPv4v6", 4: "IPv4_or_IPv6" })), 1);

const APN_Configuration = openSequence({
  contextId: tagged(0, ContextId),
  "pdn-Type": tagged(1, PDN_Type),
  "servedPartyIP-IPv4-Address": optional(2, PDP_Address),
  apn: tagged(3, APN),
  "eps-qos-Subscribed": tagged(4, EPS_QoS_Subscribed),
  "pdn-gw-Identity": optional(5, PDN_GW_Identity),
  "pdn-gw-AllocationType": optional(6, enumerated(["static", "dynamic"])),
  vplmnAddressAllowed: optional(7, NULL),
  chargingCharacteristics: optional(8, ChargingCharacteristics),
  ambr: optional(9, AMBR),
  specificAPNInfoList: optional(10, listOf(50, "SpecificAPNInfo", SpecificAPNInfo)),
  extensionContainer: optional(11, ExtensionContainer),
  "servedPartyIP-IPv6-Address": optional(12, PDP_Address),
  "apn-oi-Replacement": optional(13, APN_OI_Replacement),
  "sipto-Permission": optional(14, SIPTO_Permission),
  "lipa-Permission": optional(15, LIPA_Permission),
  "restoration-Priority": optional(16, Restoration_Priority),
  "sipto-local-network-Permission": optional(17, SIPTO_Local_Network_Permission),
  "wlan-offloadability": optional(18, WLAN_Offloadability),
  "non-IP-PDN-Type-Indicator": optional(19, NULL),
  "nIDD-Mechanism": optional(20, NIDD_Mechanism),
  "sCEF-ID": optional(21, FQDN),
  "pdn-ConnectionContinuity": optional(22, PDN_ConnectionContinuity),
});

const APN_ConfigurationProfile = openSequence({
  defaultContext: ContextId,
  completeDataListIncluded: optional(NULL),
  epsDataList: tagged(1, listOf(50, "APN-Configuration", APN_Configuration)),
  extensionContainer: optional(2, ExtensionContainer),
  additionalDefaultContext: optional(3, ContextId),
});

export const EPS_SubscriptionData = openSequence({
  "apn-oi-Replacement": optional(0, APN_OI_Replacement),
  "rfsp-id": optional(2, quantity(1, 256)),
  ambr: optional(3, AMBR),
  "apn-ConfigurationProfile": optional(4, APN_ConfigurationProfile),
  "stn-sr": optional(6, ISDN_AddressString),
  extensionContainer: optional(5, ExtensionContainer),
  "mps-CSPriority": optional(7, NULL),
  "mps-EPSPriority": optional(8, NULL),
  "subscribed-vsrvcc": optional(9, NULL),
});
