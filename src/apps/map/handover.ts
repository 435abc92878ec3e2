/** Handover between MSCs (TS 29.002 §17.6.1, §17.7.1). The BSSAP and RANAP messages that it carries stay octets. */

import {
  enumerated,
  harmless,
  listOf,
  NULL,
  OCTET_STRING,
  openSequence,
  optional,
  personal,
  quantity,
  sized,
  tagged,
} from "../../schema/notation.js";
import type { Type } from "../../schema/types.js";
import { flags } from "../codings/bit-strings.js";
import { RNCId } from "../codings/plmn.js";
import {
  AoIPCodec,
  BssmapServiceHandover,
  ChosenChannel,
  ChosenEncryptionAlgorithm,
  ChosenGsmAlgorithm,
  ChosenIntegrityAlgorithm,
  Codec,
  PermittedEncryptionAlgorithms,
  PermittedGsmAlgorithms,
  PermittedIntegrityAlgorithms,
  RanapServiceHandover,
  SpeechVersion,
} from "../codings/radio.js";
import type { Operation } from "../dictionary.js";
import { IMEI, IMSI, ISDN_AddressString } from "../numbers.js";
import { UESBI_Iu } from "./authentication.js";
import {
  AccessNetworkSignalInfo,
  ASCI_CallReference,
  BEFORE_V3,
  ExtensionContainer,
  ExternalSignalInfo,
  GlobalCellId,
  Kc,
  SINCE_V3,
  TaggedExtensionsOnly,
} from "./common.js";
import { CSG_SubscriptionDataList, ZoneCodeList } from "./restrictions.js";
import { TracePropagationList } from "./tracing.js";

// Radio resources

const RAB_Id = quantity(1, 255);
const RadioResourceInformation = harmless(sized(OCTET_STRING, 3, 13));
const GERAN_Classmark = sized(OCTET_STRING, 2, 87);
/** The algorithms and the key, for integrity protection or for encryption. */
const SecurityInformation = sized(OCTET_STRING, 18, 100);

const AllowedUMTS_Algorithms = openSequence({
  integrityProtectionAlgorithms: optional(0, PermittedIntegrityAlgorithms),
  encryptionAlgorithms: optional(1, PermittedEncryptionAlgorithms),
  extensionContainer: optional(2, ExtensionContainer),
});

const SelectedUMTS_Algorithms = openSequence({
  integrityProtectionAlgorithm: optional(0, ChosenIntegrityAlgorithm),
  encryptionAlgorithm: optional(1, ChosenEncryptionAlgorithm),
  extensionContainer: optional(2, ExtensionContainer),
});

const ChosenRadioResourceInformation = openSequence({
  chosenChannelInfo: optional(0, ChosenChannel),
  chosenSpeechVersion: optional(1, SpeechVersion),
});

const RadioResourceList = listOf(
  7,
  "RadioResource",
  openSequence({ radioResourceInformation: RadioResourceInformation, "rab-Id": RAB_Id }),
);

const BSSMAP_ServiceHandoverList = listOf(
  7,
  "BSSMAP-ServiceHandoverInfo",
  openSequence({ "bssmap-ServiceHandover": BssmapServiceHandover, "rab-Id": RAB_Id }),
);

const RelocationNumberList = listOf(
  7,
  "RelocationNumber",
  openSequence({ handoverNumber: ISDN_AddressString, "rab-Id": RAB_Id }),
);

const codecList = (codec: Type): Type =>
  openSequence({
    codec1: tagged(1, codec),
    ...Object.fromEntries([2, 3, 4, 5, 6, 7, 8].map((code) => [`codec${code}`, optional(code, codec)])),
    extensionContainer: optional(9, ExtensionContainer),
  });

const CodecList = codecList(Codec);
const AoIPCodecsList = codecList(AoIPCodec);

const SupportedCodecsList = openSequence({
  utranCodecList: optional(0, CodecList),
  geranCodecList: optional(1, CodecList),
  extensionContainer: optional(2, ExtensionContainer),
});

const LCLS_ConfigurationPreference = flags(8, [
  "forward-data-sending-indicator",
  "backward-data-sending-indicator",
  "forward-data-reception-indicator",
  "backward-data-reception-indicator",
]);

// v3

const PrepareHO_Arg = tagged(
  3,
  openSequence({
    targetCellId: optional(0, GlobalCellId),
    "ho-NumberNotRequired": optional(NULL),
    targetRNCId: optional(1, RNCId),
    "an-APDU": optional(2, AccessNetworkSignalInfo),
    multipleBearerRequested: optional(3, NULL),
    imsi: optional(4, IMSI),
    integrityProtectionInfo: optional(5, SecurityInformation),
    encryptionInfo: optional(6, SecurityInformation),
    radioResourceInformation: optional(7, RadioResourceInformation),
    "allowedGSM-Algorithms": optional(9, PermittedGsmAlgorithms),
    "allowedUMTS-Algorithms": optional(10, AllowedUMTS_Algorithms),
    radioResourceList: optional(11, RadioResourceList),
    extensionContainer: optional(8, ExtensionContainer),
    "rab-Id": optional(12, RAB_Id),
    "bssmap-ServiceHandover": optional(13, BssmapServiceHandover),
    "ranap-ServiceHandover": optional(14, RanapServiceHandover),
    "bssmap-ServiceHandoverList": optional(15, BSSMAP_ServiceHandoverList),
    asciCallReference: optional(20, ASCI_CallReference),
    "geran-classmark": optional(16, GERAN_Classmark),
    iuCurrentlyUsedCodec: optional(17, Codec),
    iuSupportedCodecsList: optional(18, SupportedCodecsList),
    "rab-ConfigurationIndicator": optional(19, NULL),
    "uesbi-Iu": optional(21, UESBI_Iu),
    imeisv: optional(22, IMEI),
    alternativeChannelType: optional(23, RadioResourceInformation),
    tracePropagationList: optional(25, TracePropagationList),
    aoipSupportedCodecsListAnchor: optional(26, AoIPCodecsList),
    regionalSubscriptionData: optional(27, ZoneCodeList),
    lclsGlobalCallReference: optional(28, personal("reference", sized(OCTET_STRING, 13, 15))),
    "lcls-Negotiation": optional(
      29,
      flags(8, ["permission-indicator-not-allowed-bit", "permission-indicator-spare-bit"]),
    ),
    "lcls-Configuration-Preference": optional(30, LCLS_ConfigurationPreference),
    "csg-SubscriptionDataList": optional(31, CSG_SubscriptionDataList),
  }),
);

const PrepareHO_Res = tagged(
  3,
  openSequence({
    handoverNumber: optional(0, ISDN_AddressString),
    relocationNumberList: optional(1, RelocationNumberList),
    "an-APDU": optional(2, AccessNetworkSignalInfo),
    multicallBearerInfo: optional(3, quantity(1, 7)),
    multipleBearerNotSupported: optional(NULL),
    "selectedUMTS-Algorithms": optional(5, SelectedUMTS_Algorithms),
    chosenRadioResourceInformation: optional(6, ChosenRadioResourceInformation),
    extensionContainer: optional(4, ExtensionContainer),
    iuSelectedCodec: optional(7, Codec),
    iuAvailableCodecsList: optional(8, CodecList),
    aoipSelectedCodecTarget: optional(9, AoIPCodec),
    aoipAvailableCodecsListMap: optional(10, AoIPCodecsList),
  }),
);

const PrepareSubsequentHO_Arg = tagged(
  3,
  openSequence({
    targetCellId: optional(0, GlobalCellId),
    "targetMSC-Number": tagged(1, ISDN_AddressString),
    targetRNCId: optional(2, RNCId),
    "an-APDU": optional(3, AccessNetworkSignalInfo),
    "selectedRab-Id": optional(4, RAB_Id),
    extensionContainer: optional(5, ExtensionContainer),
    "geran-classmark": optional(6, GERAN_Classmark),
    "rab-ConfigurationIndicator": optional(7, NULL),
  }),
);

/** SendEndSignal-Arg and PrepareSubsequentHO-Res. */
const ApduOnly = tagged(
  3,
  openSequence({ "an-APDU": AccessNetworkSignalInfo, extensionContainer: optional(0, ExtensionContainer) }),
);

const ProcessAccessSignalling_Arg = tagged(
  3,
  openSequence({
    "an-APDU": AccessNetworkSignalInfo,
    "selectedUMTS-Algorithms": optional(1, SelectedUMTS_Algorithms),
    "selectedGSM-Algorithm": optional(2, ChosenGsmAlgorithm),
    chosenRadioResourceInformation: optional(3, ChosenRadioResourceInformation),
    "selectedRab-Id": optional(4, RAB_Id),
    extensionContainer: optional(0, ExtensionContainer),
    iUSelectedCodec: optional(5, Codec),
    iuAvailableCodecsList: optional(6, CodecList),
    aoipSelectedCodecTarget: optional(7, AoIPCodec),
    aoipAvailableCodecsListMap: optional(8, AoIPCodecsList),
  }),
);

const ForwardAccessSignalling_Arg = tagged(
  3,
  openSequence({
    "an-APDU": AccessNetworkSignalInfo,
    integrityProtectionInfo: optional(0, SecurityInformation),
    encryptionInfo: optional(1, SecurityInformation),
    keyStatus: optional(2, enumerated(["old", "new"])),
    "allowedGSM-Algorithms": optional(4, PermittedGsmAlgorithms),
    "allowedUMTS-Algorithms": optional(5, AllowedUMTS_Algorithms),
    radioResourceInformation: optional(6, RadioResourceInformation),
    extensionContainer: optional(3, ExtensionContainer),
    radioResourceList: optional(7, RadioResourceList),
    "bssmap-ServiceHandover": optional(9, BssmapServiceHandover),
    "ranap-ServiceHandover": optional(8, RanapServiceHandover),
    "bssmap-ServiceHandoverList": optional(10, BSSMAP_ServiceHandoverList),
    currentlyUsedCodec: optional(11, Codec),
    iuSupportedCodecsList: optional(12, SupportedCodecsList),
    "rab-ConfigurationIndicator": optional(13, NULL),
    iuSelectedCodec: optional(14, Codec),
    alternativeChannelType: optional(15, RadioResourceInformation),
    tracePropagationList: optional(17, TracePropagationList),
    aoipSupportedCodecsListAnchor: optional(18, AoIPCodecsList),
    aoipSelectedCodecTarget: optional(19, AoIPCodec),
    "uesbi-Iu": optional(20, UESBI_Iu),
    imeisv: optional(21, IMEI),
  }),
);

// v2

const PrepareHO_ArgV2 = openSequence({
  targetCellId: optional(GlobalCellId),
  "ho-NumberNotRequired": optional(NULL),
  "bss-APDU": optional(ExternalSignalInfo),
});

const PrepareHO_ResV2 = openSequence({
  handoverNumber: optional(ISDN_AddressString),
  "bss-APDU": optional(ExternalSignalInfo),
});

const PrepareSubsequentHO_ArgV2 = openSequence({
  targetCellId: GlobalCellId,
  "targetMSC-Number": ISDN_AddressString,
  "bss-APDU": ExternalSignalInfo,
});

// v1

const PerformHO_Arg = openSequence({
  targetCellId: GlobalCellId,
  servingCellId: GlobalCellId,
  channelType: harmless(sized(OCTET_STRING, 1, 10)),
  classmarkInfo: harmless(sized(OCTET_STRING, 1, 2)),
  handoverPriority: optional(11, harmless(sized(OCTET_STRING, 1))),
  kc: optional(12, Kc),
});

const PerformHO_Res = openSequence({ handoverNumber: ISDN_AddressString, accessSignalInfo: ExternalSignalInfo });

const PerformSubsequentHO_Arg = openSequence({
  targetCellId: GlobalCellId,
  servingCellId: GlobalCellId,
  "targetMSC-Number": ISDN_AddressString,
  classmarkInfo: optional(10, harmless(sized(OCTET_STRING, 1, 2))),
});

const NoteInternalHO_Arg = openSequence({
  handoverType: enumerated(["interBSS", "intraBSS"]),
  targetCellId: optional(1, GlobalCellId),
  channelId: optional(2, ExternalSignalInfo),
});

export const handoverOperations: readonly Operation[] = [
  { code: 28, name: "performHandover", argument: PerformHO_Arg, result: PerformHO_Res },
  { code: 29, name: "sendEndSignal", versions: SINCE_V3, argument: ApduOnly, result: TaggedExtensionsOnly },
  { code: 29, name: "sendEndSignal", versions: BEFORE_V3, argument: ExternalSignalInfo },
  { code: 30, name: "performSubsequentHandover", argument: PerformSubsequentHO_Arg, result: ExternalSignalInfo },
  { code: 33, name: "processAccessSignalling", versions: SINCE_V3, argument: ProcessAccessSignalling_Arg },
  { code: 33, name: "processAccessSignalling", versions: BEFORE_V3, argument: ExternalSignalInfo },
  { code: 34, name: "forwardAccessSignalling", versions: SINCE_V3, argument: ForwardAccessSignalling_Arg },
  { code: 34, name: "forwardAccessSignalling", versions: BEFORE_V3, argument: ExternalSignalInfo },
  { code: 35, name: "noteInternalHandover", argument: NoteInternalHO_Arg },
  { code: 68, name: "prepareHandover", versions: SINCE_V3, argument: PrepareHO_Arg, result: PrepareHO_Res },
  { code: 68, name: "prepareHandover", versions: BEFORE_V3, argument: PrepareHO_ArgV2, result: PrepareHO_ResV2 },
  {
    code: 69,
    name: "prepareSubsequentHandover",
    versions: SINCE_V3,
    argument: PrepareSubsequentHO_Arg,
    result: ApduOnly,
  },
  {
    code: 69,
    name: "prepareSubsequentHandover",
    versions: BEFORE_V3,
    argument: PrepareSubsequentHO_ArgV2,
    result: ExternalSignalInfo,
  },
];
