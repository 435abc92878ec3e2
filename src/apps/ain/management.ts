/** The operations of GR-1299 §5 that control no call. */
import { choice, openSequence, optional } from "../../schema/notation.js";
import type { Fields } from "../../schema/types.js";
import type { Operation } from "../dictionary.js";
import * as p from "./parameters.js";
import { AMP, EXTENSION } from "./runs.js";

const ENVELOPE: Fields = {
  envelopeEncodingAuthority: p.envelopeEncodingAuthority,
  envelopContent: p.envelopContent,
  securityEnvelope: optional(p.securityEnvelope),
  ...AMP,
};

const SENT_ENVELOPE: Fields = {
  callingPartyID: p.callingPartyID,
  ...ENVELOPE,
  aCGEncountered: optional(p.aCGEncountered),
  ...EXTENSION,
  controlEncountered: optional(p.controlEncountered),
};

const Recipient = choice({ calledPartyID: p.calledPartyID, srhrGroupID: p.srhrGroupID });

const SetTimerArg = openSequence({ sSPResponseMessageTimerT1: optional(p.sSPResponseMessageTimerT1) });

export const MANAGEMENT: readonly Operation[] = [
  // Status notification
  {
    code: 26369,
    name: "monitorForChange",
    argument: openSequence({
      facilityStatus: p.facilityStatus,
      monitorTime: p.monitorTime,
      calledPartyID: optional(p.calledPartyID),
      facilityGID: optional(p.facilityGID),
      facilityMemberID: optional(p.facilityMemberID),
      bearerCapability: optional(p.bearerCapability),
      ...AMP,
      ...EXTENSION,
      controlEncountered: optional(p.controlEncountered),
    }),
  },
  {
    code: 26370,
    name: "statusReported",
    argument: openSequence({
      facilityStatus: optional(p.facilityStatus),
      statusCause: optional(p.statusCause),
      failureCause: optional(p.failureCause),
      ...AMP,
      ...EXTENSION,
    }),
  },
  {
    code: 26371,
    name: "monitorSuccess",
    argument: openSequence({
      facilityStatus: p.facilityStatus,
      ...AMP,
      ...EXTENSION,
    }),
  },
  {
    code: 26372,
    name: "terminationNotification",
    argument: openSequence({
      echoData: p.echoData,
      terminationIndicator: p.terminationIndicator,
      connectTime: optional(p.connectTime),
      busyCause: optional(p.busyCause),
      ...AMP,
      ...EXTENSION,
    }),
  },
  // Information revision
  {
    code: 26625,
    name: "updateRequest",
    argument: openSequence({
      userID: p.userID,
      triggerCriteriaFlag: optional(p.triggerCriteriaFlag),
      bearerCapability: optional(p.bearerCapability),
      controlEncountered: optional(p.controlEncountered),
    }),
    result: openSequence({ failureCause: optional(p.failureCause) }),
  },
  {
    code: 26626,
    name: "queryRequest",
    argument: openSequence({
      userID: optional(p.userID),
      ...AMP,
      ...EXTENSION,
      controlEncountered: optional(p.controlEncountered),
      provideInfo: optional(p.provideInfo),
    }),
    result: openSequence({
      ...AMP,
      ...EXTENSION,
      infoProvided: optional(p.infoProvided),
    }),
  },
  {
    code: 26627,
    name: "update",
    argument: openSequence({
      administrableObject: p.administrableObject,
      editListType: optional(p.editListType),
      ...AMP,
      ...EXTENSION,
      controlEncountered: optional(p.controlEncountered),
      aMAslpID: optional(p.aMAslpID),
    }),
    result: openSequence({
      ...AMP,
      ...EXTENSION,
      resultCause: optional(p.resultCause),
    }),
  },
  // Network management
  {
    code: 26881,
    name: "acg",
    argument: openSequence({
      controlCauseIndicator: p.controlCauseIndicator,
      gapDuration: p.gapDuration,
      gapInterval: p.gapInterval,
      translationType: p.translationType,
      globalTitleAddress: p.globalTitleAddress,
      ...EXTENSION,
    }),
  },
  {
    code: 26882,
    name: "echoRequest",
    argument: openSequence({
      applicationIndicator: optional(p.applicationIndicator),
      serviceContext: optional(p.serviceContext),
      ...EXTENSION,
    }),
    result: openSequence({ failureCause: optional(p.failureCause), ...EXTENSION }),
  },
  {
    code: 26883,
    name: "acgGlobalCtrlRestore",
    argument: openSequence({ aCGGlobalOverride: p.aCGGlobalOverride, ...EXTENSION }),
    result: openSequence(EXTENSION),
  },
  {
    code: 26884,
    name: "acgOverflow",
    argument: openSequence({
      controlCauseIndicator: p.controlCauseIndicator,
      translationType: p.translationType,
      globalTitleAddress: p.globalTitleAddress,
      ...EXTENSION,
    }),
  },
  {
    code: 26885,
    name: "controlRequest",
    argument: openSequence({
      congestionLevel: optional(p.congestionLevel),
      gapInterval: optional(p.gapInterval),
      translationType: optional(p.translationType),
      globalTitleAddress: optional(p.globalTitleAddress),
      signalingPointCode: optional(p.signalingPointCode),
      subsystemNumber: optional(p.subsystemNumber),
      ...EXTENSION,
    }),
  },
  {
    code: 26886,
    name: "activityTest",
    argument: openSequence({ transID: p.transID, ...EXTENSION }),
    result: openSequence({ actResult: p.actResult }),
  },
  {
    code: 26887,
    name: "callTypeRequest",
    argument: openSequence({
      calledPartyID: p.calledPartyID,
      callingPartyID: p.callingPartyID,
      ...EXTENSION,
    }),
    result: openSequence({ callType: p.callType, ...EXTENSION }),
  },
  // The published module has this result without the sequence around it that every other has. Both are taken.
  { code: 26889, name: "setTimer", argument: SetTimerArg, result: openSequence({ timerUpdated: p.timerUpdated }) },
  { code: 26889, name: "setTimer", argument: SetTimerArg, result: p.timerUpdated },
  // Signalling that is not associated with a call
  {
    code: 27393,
    name: "nCARequest",
    argument: openSequence({ calledPartyID: p.calledPartyID, ...SENT_ENVELOPE }),
    result: openSequence({ ...ENVELOPE, ...EXTENSION }),
  },
  { code: 27394, name: "nCAData", argument: openSequence({ id: Recipient, ...SENT_ENVELOPE }) },
];
