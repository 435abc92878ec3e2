/** The MAP dialogue PDUs, which travel in a TCAP dialogue's user information (TS 29.002 §17.4). */

import {
  choice,
  enumerated,
  HARMLESS_IDENTIFIER,
  NULL,
  openSequence,
  optional,
  subscriber,
  tagged,
} from "../../schema/notation.js";
import { AddressString } from "../numbers.js";
import { ExtensionContainer, ExtensionsOnly } from "./common.js";

export const MAP_DIALOGUE_AS = "0.4.0.0.1.1.1.1";

const E212 = 6;

/** §7.3.1: it holds an IMSI or a node's number, and its numbering plan says which. */
const DestinationReference = subscriber(
  ({ bytes, start, size }) => (size > 1 && (bytes[start] & 15) === E212 ? "imsi" : undefined),
  AddressString,
);

const MAP_OpenInfo = openSequence({
  destinationReference: optional(0, DestinationReference),
  originationReference: optional(1, AddressString),
  // Ericsson's USSD dialogues add these two.
  msisdn: optional(2, subscriber("msisdn", AddressString)),
  "vlr-Number": optional(3, AddressString),
  extensionContainer: optional(ExtensionContainer),
});

const MAP_RefuseInfo = openSequence({
  reason: enumerated(["noReasonGiven", "invalidDestinationReference", "invalidOriginatingReference"]),
  extensionContainer: optional(ExtensionContainer),
  alternativeApplicationContext: optional(HARMLESS_IDENTIFIER),
});

const ProcedureCancellationReason = enumerated([
  "handoverCancellation",
  "radioChannelRelease",
  "networkPathRelease",
  "callRelease",
  "associatedProcedureFailure",
  "tandemDialogueRelease",
  "remoteOperationsFailure",
]);

const MAP_UserAbortInfo = openSequence({
  "map-UserAbortChoice": choice({
    userSpecificReason: tagged(0, NULL),
    userResourceLimitation: tagged(1, NULL),
    resourceUnavailable: tagged(2, enumerated(["shortTermResourceLimitation", "longTermResourceLimitation"])),
    applicationProcedureCancellation: tagged(3, ProcedureCancellationReason),
  }),
  extensionContainer: optional(ExtensionContainer),
});

const MAP_ProviderAbortInfo = openSequence({
  "map-ProviderAbortReason": enumerated(["abnormalDialogue", "invalidPDU"]),
  extensionContainer: optional(ExtensionContainer),
});

export const MAP_DialoguePDU = choice({
  "map-open": tagged(0, MAP_OpenInfo),
  "map-accept": tagged(1, ExtensionsOnly),
  "map-close": tagged(2, ExtensionsOnly),
  "map-refuse": tagged(3, MAP_RefuseInfo),
  "map-userAbort": tagged(4, MAP_UserAbortInfo),
  "map-providerAbort": tagged(5, MAP_ProviderAbortInfo),
});
