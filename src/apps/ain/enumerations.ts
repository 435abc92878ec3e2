/** The named values of GR-1299 §6. */
import type { Names } from "../../schema/codings.js";
import { countingFrom as from, words } from "../national/codings.js";

export const ACG_OVERRIDES = words(`allItems scpOverloadItems smsInitCntrlExceptZeroGap smsInitCntrl
  ntmOSInitCntrlExceptZeroGap ntmOSInitCntrl craftInitCntrlExceptZeroGap craftInitCntrl`);

export const AMA_MEASURES = words(`connectTimeRecordedDestinationSSP connectTimeRecordedDestinationSCP
  connectTimeNotRecorded`);

export const BEARER_CAPABILITIES = words("speech f31kHzaudio f7kHzaudio b56kbps b64kbps packetModeData multiRate");

export const CALL_CONFIGURATIONS = words(`null originatingSetup stable2Party terminatingSetup threePartySetup
  threePartySetupComplement partyOnHold partyOnHoldComplement callWaiting callWaitingComplement stableMParty transfer
  forward`);

export const CLEAR_CAUSES: Names = {
  0: "normal",
  ...from(
    2,
    `timeout resourceCanceled unansweredLeg invalidLeg userAbandon invalidCode failure channelsBusy calledPartyAnswered
    resourceNotAvailable isdnTimeout resourceTypeNotSupported taskRefused invalidCallerResponse capabilityFailure
    protocolError abort`,
  ),
};

export const CLOSE_CAUSES = words(`callTerminated eDPsCompleted unexpectedCommunication calledPartyAnswered
  callForwardedEDPsCompleted newRequestedEvent`);

/** The alternatives of DisplayInformation, by their tags. */
export const DISPLAYS: Names = {
  ...from(
    2,
    `continuation calledAddress cause progressIndicator notificationIndicator prompt accumulatedDigits status inband
    callingAddress reason callingPartyName calledPartyName originalCalledName redirectingName connectedName
    origRestrictions dateTimeOfDay callAppearanceID featureAddress redirectionName redirectionNumber redirectingNumber
    originalCalledNumber connectedNumber`,
  ),
  ...from(30, "text redirectingReason"),
};

export const ERROR_CAUSES = words(`erroneousDataValue missingConditionalParameter responseMessageTimerExpired
  unexpectedCommunication unexpectedMessage unexpectedMessageSequence unexpectedParameterSequence`);

/** The bits of EDPRequest and EDPNotification. */
export const EVENTS =
  words(`oCalledPartyBusy oNoAnswer oTermSeized oAnswer tBusy tNoAnswer termResourceAvailable tAnswer
  networkBusy oSuspended oDisconnectCalled oDisconnect oAbandon featureActivator switchHookFlash success tDisconnect
  timeout originationAttempt oDTMFEntered tDTMFEntered`);

export const FACILITY_STATES = words(`busy busyInService busyOutOfService idle idleInService idleOutOfService inService
  outOfService`);

export const FAILURE_CAUSES: Names = {
  ...from(1, "rateTooHigh unavailableResources apTimeout apBusy"),
  ...from(
    13,
    `channelsBusy abort resourceLimitation applicationError securityError protocolError timerExpired temporaryFailure
    msridDoesNotMatchUserProfile segmentationError ncasDisallowed controlEncountered improperCoding
    inappropriateCondition inappropriateUserInterface inappropriateLegManipulation callingInterfaceBusy`,
  ),
};

/** "no1Second", "no025Seconds": an identifier cannot start with a digit or hold a point. */
const seconds = (text: string): string[] => words(text).map((count) => `no${count}Second${count === "1" ? "" : "s"}`);

export const GAP_DURATIONS: Names = [undefined, ...seconds("1 2 4 8 16 32 64 128 256 512 1024 2048"), "infinity"];

export const NATIONAL_GAPS: Names = [
  "removeGapControl",
  ...seconds("0 010 025 050 1 2 5 10 15 30 60 120 300 600"),
  "stopAllCalls",
];

export const PRIVATE_GAPS: Names = [
  ...seconds("0 3 4 6 8 11 16 22 30 42 58 81 112 156 217 300"),
  "removeGapControl",
  ...seconds("010 025 050 1 2"),
];

export const PASSIVE_TREATMENTS: Names = {
  ...from(0, "dialToneOn ringBackAudibleRingingToneOn"),
  ...from(3, "networkCongestionReorderToneOn busyToneOn confirmationTone"),
  7: "callWaitingTone",
  ...from(
    17,
    "recallDialToneOn bargeInToneOn campOnTone receiverOffHookTone callingCardServiceTone stutterDialTone silence",
  ),
  ...from(
    63,
    `tonesOff alertingOnPattern0Normal alertingOnPattern1DistinctiveIntergroup alertingOnPattern2DistinctiveSpecial
    alertingOnPattern3EKTS alertingOnPattern4ReminderRing`,
  ),
  79: "alertingOff",
  ...from(251, "incomingAdditionalCallTone priorityAdditionalCallTone expensiveRouteWarningTone"),
};

export const CONTROLLING_TREATMENTS: Names = {
  ...PASSIVE_TREATMENTS,
  ...from(24, "onHookTR30WithIndication onHookTR30NoIndication"),
};

export const POINTS_IN_CALL = from(
  1,
  `oNull authorizeOrigAttempt collectInformation analyzeInformation selectRoute authorizeCallSetup sendCall oAlerting
  oActive oSuspended tNull authorizeTermination selectFacility presentCall tAlerting tActive tSuspended`,
);

export const RESOURCE_TYPES = words(`playAnnouncement playAnnouncementAndCollectDigits textToSpeech
  textToSpeechAndCollectDigits flexParameterBlock`);

export const RESULT_CAUSES = words(`confServiceActivated confServiceDeactivatedorCancelled confAnonymousEntryAdded
  confPublicEntryAdded confAnonymousEntryRemoved confPublicEntryRemoved confAllAnonymousEntriesRemoved
  confAllEntriesRemoved confForwardingDnSet confForwardingDnCleared confDelayIntervalUpdated confInterdigitTimerOn
  confInterdigitTimerOff confDPConverterOn confDPConverterOff deniedServiceAlreadyActive deniedServiceNotActivated
  deniedInvalidForwardingDn deniedPermanentPresentationPrivate deniedPermanentPresentationPublic deniedListIsEmpty
  deniedListIsFull deniedAnonymousDnAlreadyOnList deniedPublicDnAlreadyOnList deniedNoMatch deniedDnNotOnList
  deniedIncomingMemorySlotEmpty deniedUnsuccessfulUpdate`);

export const TRIGGERS: Names = {
  ...from(
    0,
    `featureActivator verticalServiceCode customizedAccess customizedIntercom npa npaNXX nxx nxxXXXX npaNXXXXXX
    countryCodeNPANXXXXXX carrierAccess prefixes n11 aFR sharedIOTrunk terminationAttempt offHookImmediate offHookDelay
    channelSetupPRI npaN npaNX npaNXXX npaNXXXX npaNXXXXX networkBusy tNoAnswer tBusy oCalledPartyBusy
    specificFeatureCode oNoAnswer priNetworkServices oSwitchHookFlashImmediate oFeatureActivator
    oSwitchHookFlashSpecifiedCode tSwitchHookFlashImmediate tFeatureActivator tSwitchHookFlashSpecifiedCode
    numberPortability onePlus specifiedCarrier international zeroPlus zeroMinus localNumberPortabilityPORC
    localNumberPortabilityPORCdonor`,
  ),
  ...from(46, "termResourceAvailable officePublicFeatureCode trunkGroup dedicatedTrunkGroup"),
};
