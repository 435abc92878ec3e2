/** Runs of fields that many operations of GR-1299 §5 have in the same order. */
import { optional } from "../../schema/notation.js";
import type { Fields } from "../../schema/types.js";
import * as p from "./parameters.js";

/** The marks of a test call. */
export const AMP: Fields = { amp1: optional(p.amp1), amp2: optional(p.amp2) };

export const EXTENSION: Fields = { extensionParameter: optional(p.extensionParameter) };

export const ROUTES: Fields = {
  calledPartyID: optional(p.calledPartyID),
  outpulseNumber: optional(p.outpulseNumber),
  tcm: optional(p.tcm),
  primaryTrunkGroup: optional(p.primaryTrunkGroup),
  alternateTrunkGroup: optional(p.alternateTrunkGroup),
  secondAlternateTrunkGroup: optional(p.secondAlternateTrunkGroup),
  carrier: optional(p.carrier),
  alternateCarrier: optional(p.alternateCarrier),
  secondAlternateCarrier: optional(p.secondAlternateCarrier),
  passiveLegTreatment: optional(p.passiveLegTreatment),
};

export const BILLING_INDICATORS: Fields = {
  primaryBillingIndicator: optional(p.primaryBillingIndicator),
  alternateBillingIndicator: optional(p.alternateBillingIndicator),
  secondAlternateBillingIndicator: optional(p.secondAlternateBillingIndicator),
  overflowBillingIndicator: optional(p.overflowBillingIndicator),
};

export const ACCOUNTING: Fields = {
  aMAAlternateBillingNumber: optional(p.aMAAlternateBillingNumber),
  aMABusinessCustomerID: optional(p.aMABusinessCustomerID),
  aMALineNumberList: optional(p.aMALineNumberList),
  aMAslpID: optional(p.aMAslpID),
  aMADigitsDialedWCList: optional(p.aMADigitsDialedWCList),
};

export const SERVICE: Fields = {
  serviceProviderID: optional(p.serviceProviderID),
  serviceContext: optional(p.serviceContext),
  aMABillingFeature: optional(p.aMABillingFeature),
  aMASequenceNumber: optional(p.aMASequenceNumber),
};
