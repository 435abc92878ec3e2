/** Interaction with supplementary services, in INAP since CS-2 (EN 301 140-1) and in CAP (TS 29.078 §5.1). */
import type { Names } from "../../schema/codings.js";
import { BOOLEAN, enumerated, NULL, octets, openSequence, optional, sized } from "../../schema/notation.js";
import type { Type } from "../../schema/types.js";
import { namedOctetCoding } from "../codings/isup.js";
import { between, inSeconds } from "./measures.js";

/** Only the two low bits count. */
function treatment(first: string, second: string): Type {
  const names: Names = { 1: first, 2: second };
  return sized(octets(namedOctetCoding(names, (octet) => names[octet & 3])), 1);
}

const ConferenceTreatment = treatment("acceptConferenceRequest", "rejectConferenceRequest");

const ForwardServiceInteractionInd = openSequence({
  conferenceTreatmentIndicator: optional(1, ConferenceTreatment),
  callDiversionTreatmentIndicator: optional(2, treatment("callDiversionAllowed", "callDiversionNotAllowed")),
  callOfferingTreatmentIndicator: optional(3, treatment("callOfferingNotAllowed", "callOfferingAllowed")),
  callingPartyRestrictionIndicator: optional(4, treatment("noINImpact", "presentationRestricted")),
});

const BackwardServiceInteractionInd = openSequence({
  conferenceTreatmentIndicator: optional(1, ConferenceTreatment),
  callCompletionTreatmentIndicator: optional(
    2,
    treatment("acceptCallCompletionServiceRequest", "rejectCallCompletionServiceRequest"),
  ),
});

const ConnectedNumberTreatmentInd = enumerated([
  "noINImpact",
  "presentationRestricted",
  "presentCalledINNumber",
  "presentCallINNumberRestricted",
]);

/** [3] and [5] to [8] are INAP's alone, and those from [13] on are CAP's. */
export const ServiceInteractionIndicatorsTwo = openSequence({
  forwardServiceInteractionInd: optional(0, ForwardServiceInteractionInd),
  backwardServiceInteractionInd: optional(1, BackwardServiceInteractionInd),
  bothwayThroughConnectionInd: optional(2, enumerated(["bothwayPathRequired", "bothwayPathNotRequired"])),
  suspendTimer: optional(3, inSeconds(between(-1, 120), { [-1]: "networkSpecific" })),
  connectedNumberTreatmentInd: optional(4, ConnectedNumberTreatmentInd),
  suppressCallDiversionNotification: optional(5, BOOLEAN),
  suppressCallTransferNotification: optional(6, BOOLEAN),
  allowCdINNoPresentationInd: optional(7, BOOLEAN),
  userDialogueDurationInd: optional(8, BOOLEAN),
  nonCUGCall: optional(13, NULL),
  holdTreatmentIndicator: optional(50, treatment("acceptHoldRequest", "rejectHoldRequest")),
  cwTreatmentIndicator: optional(51, treatment("acceptCw", "rejectCw")),
  ectTreatmentIndicator: optional(52, treatment("acceptEctRequest", "rejectEctRequest")),
});
