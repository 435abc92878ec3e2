/** What a switch tells a service control point about a call (GR-1299 §5). */
import { openSequence, optional } from "../../schema/notation.js";
import type { Fields, Type } from "../../schema/types.js";
import type { Operation } from "../dictionary.js";
import { selectable } from "./codings.js";
import * as p from "./parameters.js";
import { AMP, EXTENSION } from "./runs.js";

/** On the originating side the caller is the subscriber. On the terminating side, only the userID is. */
const Caller = selectable("msisdn", p.callingPartyID);
const ChargedCaller = selectable("msisdn", p.chargeNumber);

const USER: Fields = { userID: p.userID, bearerCapability: p.bearerCapability };

const DIALLED: Fields = {
  accessCode: optional(p.accessCode),
  collectedAddressInfo: optional(p.collectedAddressInfo),
  collectedDigits: optional(p.collectedDigits),
  verticalServiceCode: optional(p.verticalServiceCode),
};

const REDIRECTION: Fields = {
  originalCalledPartyID: optional(p.originalCalledPartyID),
  redirectingPartyID: optional(p.redirectingPartyID),
  redirectionInformation: optional(p.redirectionInformation),
};

const INCOMING_CALL: Fields = {
  calledPartyID: optional(p.calledPartyID),
  lata: optional(p.lata),
  triggerCriteriaType: optional(p.triggerCriteriaType),
  chargeNumber: optional(p.chargeNumber),
  callingPartyID: optional(p.callingPartyID),
  chargePartyStationType: optional(p.chargePartyStationType),
  ...REDIRECTION,
};

const EVENT: Fields = {
  ...USER,
  notificationIndicator: optional(p.notificationIndicator),
  ...AMP,
  ...EXTENSION,
};

/** What else a trigger reports: a gap control that was met, a test call, and any connection to a resource. */
const CIRCUMSTANCES: Fields = {
  aCGEncountered: optional(p.aCGEncountered),
  ...AMP,
  sTRConnection: optional(p.sTRConnection),
  aMASequenceNumber: optional(p.aMASequenceNumber),
  ...EXTENSION,
  cTRConnection: optional(p.cTRConnection),
};

const UNREACHED: Fields = {
  calledPartyStationType: optional(p.calledPartyStationType),
  sap: optional(p.sap),
  genericName: optional(p.genericName),
  notificationIndicator: optional(p.notificationIndicator),
  ...CIRCUMSTANCES,
  triggerInformation: optional(p.triggerInformation),
};

const RESOURCE_OUTCOME: Fields = {
  collectedDigits: optional(p.collectedDigits),
  collectedAddressInfo: optional(p.collectedAddressInfo),
  carrier: optional(p.carrier),
  failureCause: optional(p.failureCause),
  ...AMP,
  aMAMeasurement: optional(p.aMAMeasurement),
  clearCauseData: optional(p.clearCauseData),
  iPReturnBlock: optional(p.iPReturnBlock),
  ...EXTENSION,
};

const midCall = (callingPartyID: Type, chargeNumber: Type): Fields => ({
  triggerCriteriaType: optional(p.triggerCriteriaType),
  legID: optional(p.legID),
  pointInCall: optional(p.pointInCall),
  ccID: optional(p.ccID),
  featureActivatorID: optional(p.featureActivatorID),
  chargeNumber: optional(chargeNumber),
  callingPartyID: optional(callingPartyID),
  callingPartyBGID: optional(p.callingPartyBGID),
  chargePartyStationType: optional(p.chargePartyStationType),
  carrier: optional(p.carrier),
  ...DIALLED,
  aCGEncountered: optional(p.aCGEncountered),
  notificationIndicator: optional(p.notificationIndicator),
  ...AMP,
  ...EXTENSION,
});

export const REPORTS: readonly Operation[] = [
  // Requests and notifications: the originating side
  {
    code: 25624,
    name: "originationAttempt",
    argument: openSequence({
      ...USER,
      chargeNumber: optional(ChargedCaller),
      lata: optional(p.lata),
      triggerCriteriaType: optional(p.triggerCriteriaType),
      callingPartyID: optional(Caller),
      chargePartyStationType: optional(p.chargePartyStationType),
      carrier: optional(p.carrier),
      aCGEncountered: optional(p.aCGEncountered),
      ...AMP,
      sap: optional(p.sap),
      aMASequenceNumber: optional(p.aMASequenceNumber),
      ...EXTENSION,
      notificationIndicator: optional(p.notificationIndicator),
      triggerInformation: optional(p.triggerInformation),
    }),
  },
  {
    code: 25602,
    name: "infoCollected",
    argument: openSequence({
      ...USER,
      chargeNumber: optional(ChargedCaller),
      lata: optional(p.lata),
      carrier: optional(p.carrier),
      triggerCriteriaType: optional(p.triggerCriteriaType),
      callingPartyID: optional(Caller),
      chargePartyStationType: optional(p.chargePartyStationType),
      ...DIALLED,
      tcm: optional(p.tcm),
      ...REDIRECTION,
      aCGEncountered: optional(p.aCGEncountered),
      ...AMP,
      sap: optional(p.sap),
      genericAddressList: optional(p.genericAddressList),
      aMASequenceNumber: optional(p.aMASequenceNumber),
      ...EXTENSION,
      prefix: optional(p.prefix),
      callingGeodeticLocation: optional(p.callingGeodeticLocation),
      triggerInformation: optional(p.triggerInformation),
    }),
  },
  {
    code: 25603,
    name: "infoAnalyzed",
    argument: openSequence({
      ...USER,
      calledPartyID: optional(p.calledPartyID),
      lata: optional(p.lata),
      triggerCriteriaType: optional(p.triggerCriteriaType),
      chargeNumber: optional(ChargedCaller),
      callingPartyID: optional(Caller),
      callingPartyBGID: optional(p.callingPartyBGID),
      chargePartyStationType: optional(p.chargePartyStationType),
      carrier: optional(p.carrier),
      ...DIALLED,
      tcm: optional(p.tcm),
      ...REDIRECTION,
      aCGEncountered: optional(p.aCGEncountered),
      ...AMP,
      sap: optional(p.sap),
      sTRConnection: optional(p.sTRConnection),
      aMASequenceNumber: optional(p.aMASequenceNumber),
      ...EXTENSION,
      genericAddressList: optional(p.genericAddressList),
      networkSpecificFacilities: optional(p.networkSpecificFacilities),
      cTRConnection: optional(p.cTRConnection),
      jurisdictionInformation: optional(p.jurisdictionInformation),
      prefix: optional(p.prefix),
      callingGeodeticLocation: optional(p.callingGeodeticLocation),
      triggerInformation: optional(p.triggerInformation),
    }),
  },
  {
    code: 25623,
    name: "networkBusy",
    argument: openSequence({
      ...USER,
      chargeNumber: optional(ChargedCaller),
      lata: optional(p.lata),
      triggerCriteriaType: optional(p.triggerCriteriaType),
      callingPartyID: optional(Caller),
      chargePartyStationType: optional(p.chargePartyStationType),
      calledPartyID: optional(p.calledPartyID),
      tcm: optional(p.tcm),
      originalCalledPartyID: optional(p.originalCalledPartyID),
      carrier: optional(p.carrier),
      redirectingPartyID: optional(p.redirectingPartyID),
      redirectionInformation: optional(p.redirectionInformation),
      aCGEncountered: optional(p.aCGEncountered),
      ...AMP,
      sap: optional(p.sap),
      aMASequenceNumber: optional(p.aMASequenceNumber),
      ...EXTENSION,
      notificationIndicator: optional(p.notificationIndicator),
      prefix: optional(p.prefix),
      triggerInformation: optional(p.triggerInformation),
    }),
  },
  { code: 25612, name: "oTermSeized", argument: openSequence(EVENT) },
  {
    code: 25609,
    name: "oNoAnswer",
    argument: openSequence({
      ...USER,
      calledPartyID: optional(p.calledPartyID),
      lata: optional(p.lata),
      triggerCriteriaType: optional(p.triggerCriteriaType),
      chargeNumber: optional(ChargedCaller),
      callingPartyID: optional(Caller),
      chargePartyStationType: optional(p.chargePartyStationType),
      carrier: optional(p.carrier),
      ...REDIRECTION,
      sap: optional(p.sap),
      notificationIndicator: optional(p.notificationIndicator),
      ...CIRCUMSTANCES,
      prefix: optional(p.prefix),
      triggerInformation: optional(p.triggerInformation),
    }),
  },
  { code: 25611, name: "oAnswer", argument: openSequence(EVENT) },
  { code: 25615, name: "oMidCall", argument: openSequence({ ...USER, ...midCall(Caller, ChargedCaller) }) },
  {
    code: 25625,
    name: "oSuspended",
    argument: openSequence({
      ...EVENT,
      legID: optional(p.legID),
      pointInCall: optional(p.pointInCall),
    }),
  },
  {
    code: 25626,
    name: "oDisconnect",
    argument: openSequence({
      ...EVENT,
      disconnectCause: optional(p.disconnectCause),
      legID: optional(p.legID),
      pointInCall: optional(p.pointInCall),
    }),
  },
  {
    code: 25614,
    name: "oAbandon",
    argument: openSequence({
      ...USER,
      ccID: optional(p.ccID),
      pointInCall: optional(p.pointInCall),
      ...AMP,
      ...EXTENSION,
      notificationIndicator: optional(p.notificationIndicator),
    }),
  },
  // The terminating side
  {
    code: 25605,
    name: "terminationAttempt",
    argument: openSequence({
      ...USER,
      calledPartyID: optional(p.calledPartyID),
      lata: optional(p.lata),
      triggerCriteriaType: optional(p.triggerCriteriaType),
      calledPartyStationType: optional(p.calledPartyStationType),
      chargeNumber: optional(p.chargeNumber),
      callingPartyID: optional(p.callingPartyID),
      chargePartyStationType: optional(p.chargePartyStationType),
      tcm: optional(p.tcm),
      ...REDIRECTION,
      genericName: optional(p.genericName),
      aCGEncountered: optional(p.aCGEncountered),
      ...AMP,
      sap: optional(p.sap),
      sTRConnection: optional(p.sTRConnection),
      aMASequenceNumber: optional(p.aMASequenceNumber),
      ...EXTENSION,
      cTRConnection: optional(p.cTRConnection),
      rTPServiceIndicator: optional(p.rTPServiceIndicator),
      genericAddressList: optional(p.genericAddressList),
      triggerInformation: optional(p.triggerInformation),
      callingGeodeticLocation: optional(p.callingGeodeticLocation),
    }),
  },
  {
    code: 25613,
    name: "termResourceAvailable",
    argument: openSequence({
      ...EVENT,
      ...INCOMING_CALL,
      calledPartyStationType: optional(p.calledPartyStationType),
      sap: optional(p.sap),
      genericName: optional(p.genericName),
      aCGEncountered: optional(p.aCGEncountered),
      sTRConnection: optional(p.sTRConnection),
      aMASequenceNumber: optional(p.aMASequenceNumber),
      cTRConnection: optional(p.cTRConnection),
      triggerInformation: optional(p.triggerInformation),
    }),
  },
  {
    code: 25606,
    name: "tBusy",
    argument: openSequence({
      ...USER,
      ...INCOMING_CALL,
      busyCause: optional(p.busyCause),
      busyType: optional(p.busyType),
      ...UNREACHED,
    }),
  },
  {
    code: 25608,
    name: "tNoAnswer",
    argument: openSequence({
      ...USER,
      ...INCOMING_CALL,
      ...UNREACHED,
    }),
  },
  { code: 25610, name: "tAnswer", argument: openSequence(EVENT) },
  {
    code: 25619,
    name: "tMidCall",
    argument: openSequence({
      ...USER,
      calledPartyID: optional(p.calledPartyID),
      ...midCall(p.callingPartyID, p.chargeNumber),
      aMASequenceNumber: optional(p.aMASequenceNumber),
    }),
  },
  {
    code: 25628,
    name: "tDTMFEntered",
    argument: openSequence({
      ...USER,
      dTMFDigitsDetected: optional(p.dTMFDigitsDetected),
      ...AMP,
      ...EXTENSION,
      notificationIndicator: optional(p.notificationIndicator),
    }),
  },
  {
    code: 25618,
    name: "tDisconnect",
    argument: openSequence({
      ...USER,
      ccID: optional(p.ccID),
      legID: optional(p.legID),
      pointInCall: optional(p.pointInCall),
      disconnectCause: optional(p.disconnectCause),
      ...AMP,
      ...EXTENSION,
      notificationIndicator: optional(p.notificationIndicator),
      aMASequenceNumber: optional(p.aMASequenceNumber),
    }),
  },
  // Either side
  {
    code: 25617,
    name: "successOutcome",
    argument: openSequence({
      ...USER,
      notificationIndicator: optional(p.notificationIndicator),
      ccID: optional(p.ccID),
      legID: optional(p.legID),
      bCMType: optional(p.bCMType),
      pointInCall: optional(p.pointInCall),
      ...AMP,
      ...EXTENSION,
    }),
  },
  {
    code: 25604,
    name: "failureOutcome",
    argument: openSequence({
      ...USER,
      notificationIndicator: optional(p.notificationIndicator),
      ccID: optional(p.ccID),
      legID: optional(p.legID),
      bCMType: optional(p.bCMType),
      pointInCall: optional(p.pointInCall),
      failureCause: optional(p.failureCause),
      ...AMP,
      ...EXTENSION,
    }),
  },
  {
    code: 25620,
    name: "timeout",
    argument: openSequence({
      ...USER,
      legID: optional(p.legID),
      bCMType: optional(p.bCMType),
      pointInCall: optional(p.pointInCall),
      ccID: optional(p.ccID),
      aCGEncountered: optional(p.aCGEncountered),
      ...AMP,
      ...EXTENSION,
      notificationIndicator: optional(p.notificationIndicator),
    }),
  },
  {
    code: 28161,
    name: "close",
    argument: openSequence({
      userID: optional(p.userID),
      bearerCapability: optional(p.bearerCapability),
      closeCause: optional(p.closeCause),
      ...AMP,
      ...EXTENSION,
    }),
  },
  // Caller interaction
  {
    code: 26114,
    name: "resourceClear",
    argument: openSequence({ clearCause: p.clearCause, ...RESOURCE_OUTCOME }),
    result: openSequence(EXTENSION),
  },
  {
    code: 26116,
    name: "callInfoFromResource",
    argument: openSequence({
      iPReturnBlock: optional(p.iPReturnBlock),
      ...AMP,
      ...EXTENSION,
    }),
  },
  {
    code: 26118,
    name: "cTRClear",
    argument: openSequence({
      clearCause: p.clearCause,
      legID: optional(p.legID),
      ccID: optional(p.ccID),
      bCMType: optional(p.bCMType),
      pointInCall: optional(p.pointInCall),
      ...RESOURCE_OUTCOME,
    }),
  },
];
