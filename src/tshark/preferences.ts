/** `-o` and `-d`. What we have takes effect, what would change the result is reported, and the rest is not needed. */
import { STANDARDS, type Standard } from "../address/point-code.js";
import { SUBSYSTEMS } from "../address/subsystems.js";
import { applicationOf } from "./parameters.js";
import { UsageError } from "./usage-error.js";

export interface Effects {
  standard?: Standard;
  retransmissions?: boolean;
  showsTitles?: boolean;
  readonly notes: string[];
}

const isTrue = (value: string): boolean => /^true$/i.test(value);

/** The subsystems of a range such as 6-9,145 that are taken for another application, or for none. */
function otherSubsystems(range: string, application: string): number[] {
  const bounds = range.split(/[,:]/).map((part) => part.split("-").map((bound) => Number(bound || Number.NaN)));
  return [...SUBSYSTEMS.keys()].filter(
    (ssn) =>
      bounds.some(([first, last = first]) => ssn >= first && ssn <= last) && SUBSYSTEMS[ssn]?.speaks !== application,
  );
}

function subsystemNote(range: string, protocol: string): string | undefined {
  const application = applicationOf(protocol);
  // ANSI's applications are told by their operations, on any subsystem.
  if (application === undefined || protocol === "ansi_map" || protocol === "ain") return undefined;
  if (otherSubsystems(range, application).length === 0) return undefined;
  return `the application context and the usual subsystems choose the application; --app ${application} forces it`;
}

/** A preference, the values that ask for what we do anyway, and otherwise what happens instead. */
const FIXED: readonly [RegExp, RegExp, string][] = [
  [/^(sccp\.defragment_xudt|sctp\.reassembly|ip(v6)?\.defragment)$/, /^true$/i, "fragments are always put together"],
  [/^sctp\.ulp_dissection$/, /^true$/i, "what SCTP carries is always read"],
  [/^mtp3\.(itu|japan)_pc_structure$/, /^unstructured$/i, "point codes keep their usual form"],
  [/^mtp3\.addr_format$/, /^dashed$/i, "point codes keep their usual form"],
  [/^mtp3\.(ansi|japan)_5_bit_sls$/, /^false$/i, "the link selection keeps its usual width"],
  [/^mtp2\.reverse_bit_order_mtp2$/, /^false$/i, "bits are read in their usual order"],
  [/^(m3ua|m2pa|sua)\.version$/, /^rfc/i, "only the RFC's version is read"],
  [
    /^gsm_map\.application\.context\.version$/,
    /^use/i,
    "the version comes from the context, or from the layout that fits",
  ],
  [/^(gui\.)?column\.(format|hidden)$/, /^$/, "choose columns with -e, such as -e _ws.col.Info"],
  [/^tcap\.(lost|repetition)timeout$/, /^$/, "--timeout sets how long a dialogue may wait"],
  [/^camel\.date\.format$/, /^dd/i, "dates keep their usual form"],
  [/^nameres\.(network_name|ss7_pc_name|transport_name)$/, /^false$/i, "no name is looked up"],
];

/** The preferences of the protocols that we read which make no difference here. */
const NOT_NEEDED = new RegExp(
  `\\.(${[
    "persistentsrt|srt|ssn|heuristic_standard|net_addr_fmt|itu_priority|source_pc|show_length|trace_sccp|show_more_info",
    "default_payload|dt1_ignore_length|transaction\\.matchtype|reassemble\\w*|ericsson[\\w.]*|protocol_data_1_tag",
    "use_extended_sequence_numbers|capture_contains_frame_check_sequence|sctp\\.port|port",
  ].join("|")})$`,
);

const OUR_PROTOCOLS = /^(mtp[23]|m[23]ua|m2pa|sua|sccp|tcap|ansi_tcap|gsm_map|gsm_sms|camel|inap|ansi_map)\./;

/** Applies one preference, and returns why not where it cannot. */
function prefer(effects: Effects, name: string, value: string): string | undefined {
  if (name === "mtp3.standard") {
    effects.standard = STANDARDS.find((standard) => value.toLowerCase().startsWith(standard.slice(0, 4)));
    if (effects.standard === undefined) throw new UsageError("-o mtp3.standard takes ITU, ANSI, Chinese ITU or Japan");
  } else if (name === "sctp.tsn_analysis") effects.retransmissions = !isTrue(value);
  else if (/^(sccp|sua)\.set_addresses$/.test(name)) effects.showsTitles = isTrue(value);
  else if (/^(gsm_map|camel|inap)\.(tcap\.)?ssn$/.test(name)) return subsystemNote(value, name.split(".")[0]);
  else {
    const fixed = FIXED.find(([pattern]) => pattern.test(name));
    if (fixed !== undefined) return fixed[1].test(value) ? undefined : fixed[2];
    if (OUR_PROTOCOLS.test(name) && !NOT_NEEDED.test(name)) return "it is no preference that we know";
  }
  return undefined;
}

const FOUND_BY_CONTENT = /^(m3ua|m2pa|m2ua|sua|sctp|mtp2|mtp3|sccp|tcap|ansi_tcap|vxlan|geneve|ip|eth)$/;

/** Returns why a rule of `-d` cannot be followed, if it would make a difference. */
function decodeAs(rule: string): string | undefined {
  const [, selector, range, protocol] = /^([\w.-]+)(?:==?([^,]*(?:,\d[^,]*)*))?,\s*([\w.-]+)$/.exec(rule.trim()) ?? [];
  if (protocol === undefined) throw new UsageError(`-d ${rule}: a rule is such as sccp.ssn==146,tcap`);
  if (FOUND_BY_CONTENT.test(protocol)) return undefined;
  if (applicationOf(protocol) !== undefined) return subsystemNote(range ?? "", protocol);
  return /^(sccp|sua|mtp3)\./.test(selector) ? "whatever is TCAP is shown, on any subsystem" : undefined;
}

export function effectsOf(preferences: readonly string[], rules: readonly string[]): Effects {
  const effects: Effects = { notes: [] };
  const report = (option: string, why: string | undefined): void => {
    if (why !== undefined) effects.notes.push(`${option} has no effect: ${why}`);
  };
  for (const preference of preferences) {
    const [, name, value] = /^\s*([\w.-]+)\s*:(.*)$/s.exec(preference) ?? [];
    if (name === undefined) throw new UsageError(`-o ${preference}: a preference is NAME:VALUE`);
    report(`-o ${name}`, prefer(effects, name, value.trim().replace(/^"(.*)"$/, "$1")));
  }
  // tshark then guesses the standard, as we do unless told.
  if (preferences.some((preference) => /^mtp3\.heuristic_standard:\s*true$/i.test(preference)))
    effects.standard = undefined;
  for (const rule of rules) report(`-d ${rule}`, decodeAs(rule));
  return effects;
}
