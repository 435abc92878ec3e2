/** The state of supplementary services, as a subscriber is told it and as a node is (TS 29.002 §17.7.1, §17.7.4). */

import {
  choice,
  enumerated,
  listOf,
  NULL,
  openSequence,
  optional,
  quantity,
  sized,
  tagged,
  upTo,
} from "../../schema/notation.js";
import type { Fields, Type } from "../../schema/types.js";
import { measured } from "../codings/readings.js";
import { CUG_Interlock, InterCUG_Restrictions, ISDN_SubaddressString } from "../codings/services.js";
import { ISDN_AddressString } from "../numbers.js";
import { EMLPP_Priority, ExtensionContainer, FTN_AddressString } from "./common.js";
import {
  BasicServiceCode,
  BasicServiceGroupList,
  Ext_BasicServiceCode,
  Ext_BasicServiceGroupList,
  Ext_ForwOptions,
  Ext_SS_Status,
  ForwardingOptions,
  SS_Code,
  SS_Status,
} from "./service-codes.js";

export const CliRestrictionOption = enumerated(["permanent", "temporaryDefaultRestricted", "temporaryDefaultAllowed"]);
export const OverrideCategory = enumerated(["overrideEnabled", "overrideDisabled"]);

export const SS_SubscriptionOption = choice({
  cliRestrictionOption: tagged(2, CliRestrictionOption),
  overrideCategory: tagged(1, OverrideCategory),
});

// Closed user groups

export const CUG_Index = quantity(0, 32767);

export const CUG_CheckInfo = openSequence({
  "cug-Interlock": CUG_Interlock,
  "cug-OutgoingAccess": optional(NULL),
  extensionContainer: optional(ExtensionContainer),
});

/** The versions differ in their kind of basic service code, and so in the most groups of them. */
function cugInfo(basicServiceCode: Type, groups: number, fewestSubscriptions: number): Type {
  const subscription = openSequence({
    "cug-Index": CUG_Index,
    "cug-Interlock": CUG_Interlock,
    "intraCUG-Options": enumerated(["noCUG-Restrictions", "cugIC-CallBarred", "cugOG-CallBarred"]),
    basicServiceGroupList: optional(upTo(groups, basicServiceCode)),
    extensionContainer: optional(0, ExtensionContainer),
  });
  const feature = openSequence({
    basicService: optional(basicServiceCode),
    "preferentialCUG-Indicator": optional(CUG_Index),
    "interCUG-Restrictions": InterCUG_Restrictions,
    extensionContainer: optional(ExtensionContainer),
  });
  return openSequence({
    "cug-SubscriptionList": sized(listOf(10, "CUG-Subscription", subscription), fewestSubscriptions, 10),
    "cug-FeatureList": optional(listOf(groups, "CUG-Feature", feature)),
    extensionContainer: optional(0, ExtensionContainer),
  });
}

// SS-Info: the results of the subscriber's operations, and subscriber data before v3

export const NoReplyConditionTime = measured(quantity(5, 30), "s");
export const Ext_NoRepCondTime = measured(quantity(1, 100), "s");
export const MaxMC_Bearers = quantity(2, 7);
export const MC_Bearers = quantity(1, 7);

const forwarding: Fields = {
  forwardedToNumber: optional(5, ISDN_AddressString),
  forwardedToSubaddress: optional(8, ISDN_SubaddressString),
  forwardingOptions: optional(6, ForwardingOptions),
  noReplyConditionTime: optional(7, NoReplyConditionTime),
};

export const serviceStatus: Fields = { basicService: optional(BasicServiceCode), "ss-Status": optional(4, SS_Status) };

export const ForwardingFeatureList = listOf(
  13,
  "ForwardingFeature",
  openSequence({ ...serviceStatus, ...forwarding, longForwardedToNumber: optional(9, FTN_AddressString) }),
);

const CallBarringInfo = openSequence({
  "ss-Code": optional(SS_Code),
  callBarringFeatureList: listOf(13, "CallBarringFeature", openSequence(serviceStatus)),
});

const SS_Data = openSequence({
  "ss-Code": optional(SS_Code),
  "ss-Status": optional(4, SS_Status),
  "ss-SubscriptionOption": optional(SS_SubscriptionOption),
  basicServiceGroupList: optional(BasicServiceGroupList),
  defaultPriority: optional(EMLPP_Priority),
  nbrUser: optional(5, MC_Bearers),
});

export const SS_Info = choice({
  forwardingInfo: tagged(
    0,
    openSequence({ "ss-Code": optional(SS_Code), forwardingFeatureList: ForwardingFeatureList }),
  ),
  callBarringInfo: tagged(1, CallBarringInfo),
  // Only GSM 09.02 has this alternative.
  "cug-Info": tagged(2, cugInfo(BasicServiceCode, 13, 1)),
  "ss-Data": tagged(3, SS_Data),
});

// Ext-SS-Info: subscriber data since v3

const extServiceStatus: Fields = {
  basicService: optional(Ext_BasicServiceCode),
  "ss-Status": tagged(4, Ext_SS_Status),
};

export const Ext_ForwFeatureList = listOf(
  32,
  "Ext-ForwFeature",
  openSequence({
    ...extServiceStatus,
    ...forwarding,
    forwardingOptions: optional(6, Ext_ForwOptions),
    noReplyConditionTime: optional(7, Ext_NoRepCondTime),
    extensionContainer: optional(9, ExtensionContainer),
    longForwardedToNumber: optional(10, FTN_AddressString),
  }),
);

export const Ext_CallBarFeatureList = listOf(
  32,
  "Ext-CallBarringFeature",
  openSequence({ ...extServiceStatus, extensionContainer: optional(ExtensionContainer) }),
);

const Ext_ForwInfo = openSequence({
  "ss-Code": SS_Code,
  forwardingFeatureList: Ext_ForwFeatureList,
  extensionContainer: optional(0, ExtensionContainer),
});

const Ext_CallBarInfo = openSequence({
  "ss-Code": SS_Code,
  callBarringFeatureList: Ext_CallBarFeatureList,
  extensionContainer: optional(ExtensionContainer),
});

const Ext_SS_Data = openSequence({
  "ss-Code": SS_Code,
  "ss-Status": tagged(4, Ext_SS_Status),
  "ss-SubscriptionOption": optional(SS_SubscriptionOption),
  basicServiceGroupList: optional(Ext_BasicServiceGroupList),
  extensionContainer: optional(5, ExtensionContainer),
});

const EMLPP_Info = openSequence({
  maximumentitledPriority: EMLPP_Priority,
  defaultPriority: EMLPP_Priority,
  extensionContainer: optional(ExtensionContainer),
});

export const Ext_SS_Info = choice({
  forwardingInfo: tagged(0, Ext_ForwInfo),
  callBarringInfo: tagged(1, Ext_CallBarInfo),
  "cug-Info": tagged(2, cugInfo(Ext_BasicServiceCode, 32, 0)),
  "ss-Data": tagged(3, Ext_SS_Data),
  "emlpp-Info": tagged(4, EMLPP_Info),
});

export const MC_SS_Info = openSequence({
  "ss-Code": tagged(0, SS_Code),
  "ss-Status": tagged(1, Ext_SS_Status),
  nbrSB: tagged(2, MaxMC_Bearers),
  nbrUser: tagged(3, MC_Bearers),
  extensionContainer: optional(4, ExtensionContainer),
});
