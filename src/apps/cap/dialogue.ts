/** What CAP puts in the user information of a dialogue portion (TS 29.078 §5.7, §8.1). */
import { context } from "../../ber/tag.js";
import { enumerated, explicit, named, openSequence, optional } from "../../schema/notation.js";
import { Integer4 } from "../inap/measures.js";

const ABORT_REASON = "0.4.0.0.1.1.2.2";
const GPRS_REFERENCE = "0.4.0.0.1.1.5.2";

const AbortReason = enumerated({
  1: "no-reason-given",
  2: "application-timer-expired",
  3: "not-allowed-procedures",
  4: "abnormal-processing",
  5: "congestion",
  6: "invalid-reference",
  7: "missing-reference",
  8: "overlapping-dialogue",
});

/** Its module does not have IMPLICIT TAGS. */
const ReferenceNumber = openSequence({
  destinationReference: optional(explicit(context(0), Integer4)),
  originationReference: optional(explicit(context(1), Integer4)),
});

export const syntaxes = {
  [ABORT_REASON]: named("CAP-U-ABORT-REASON", AbortReason),
  [GPRS_REFERENCE]: named("CAP-GPRS-ReferenceNumber", ReferenceNumber),
};

export const identifiers = { [ABORT_REASON]: "id-CAP-U-ABORT-Reason", [GPRS_REFERENCE]: "id-CAP-GPRS-ReferenceNumber" };
