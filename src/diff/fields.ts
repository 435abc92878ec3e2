/** From the fields of `--ignore` to elements, and from an element that differs to the fields that would ignore it. */
import type { Dictionary } from "../apps/dictionary.js";
import { hex } from "../ber/octets.js";
import { suggestion } from "../common/nearest.js";
import type { Dissection } from "../dissect/dissection.js";
import { weighedReasonOf } from "../dissect/reason.js";
import { type Field, QueryError } from "../query/field.js";
import { knownIdentifiers } from "../query/identifiers.js";
import { PARAMETER_PREFIX } from "../query/parameter-field.js";
import type { Value } from "../schema/codings.js";
import type { Element, Identity, Role } from "../schema/types.js";
import { isLeaf, leafReading, leafValue } from "../schema/values.js";
import { type Finder, type Ignored, isParts, type Remainder, type Steps } from "./ignored.js";

const withRole =
  (...roles: Role[]): Finder =>
  ({ message }, ignored) => {
    for (const mark of message.walker.marks) if (roles.includes(mark.slot?.role as Role)) ignored.omit(mark);
  };

const identity =
  (wanted: Identity): Finder =>
  ({ message }, ignored) => {
    for (const mark of message.walker.marks) if (mark.slot?.type.identity?.(mark) === wanted) ignored.omit(mark);
  };

const causes = withRole("abortCause", "associateResult", "diagnostic");

const returnCause: Finder = (_, ignored) => {
  ignored.returnCause = true;
};

const reason: Finder = (dissection, ignored) => {
  returnCause(dissection, ignored);
  const found = weighedReasonOf(dissection);
  if (found === undefined) return;
  if (!found.isDetail) {
    causes(dissection, ignored);
    withRole("errorCode", "problem")(dissection, ignored);
    return;
  }
  for (const leaf of dissection.message.elements.list().filter(isLeaf)) {
    const value = leafValue(leaf);
    if ([value, `cause ${value}`, leafReading(leaf), leaf.slot?.name].includes(found.text)) ignored.omit(leaf);
  }
};

/** By a pattern of the name, ours and then tshark's. */
const OF_TCAP: readonly (readonly [RegExp, Finder])[] = [
  ...(["imsi", "msisdn", "min", "called"] as const).map(
    (name) => [new RegExp(`^(dialogue\\.)?${name}$`), identity(name)] as const,
  ),
  [/^tcap\.(context|application_context_name)$/, withRole("applicationContext")],
  [/^(tcap\.(opcode|operation)|dialogue\.operation|camel\.local)$/, withRole("operationCode")],
  [/^(tcap\.(error|errorCode)|camel\.error_code_local)$/, withRole("errorCode")],
  [/^((tcap|gsm_old)\.(local|global)Value|inap\.code\.local)$/, withRole("operationCode", "errorCode")],
  [/^(tcap|gsm_old|camel|inap)\.(problem|(general|invoke|returnResult|returnError)(Problem)?)$/, withRole("problem")],
  [/^tcap\.cause$/, causes],
  [
    /^tcap\.p_abortCause$/,
    ({ message: { cause } }, ignored) => ignored.omit(cause?.slot?.name === "p-abortCause" ? cause : undefined),
  ],
  [/^tcap\.reason$/, reason],
  [/^sccp\.return_cause$/, returnCause],
  [
    /^tcap\.(type|(unidirectional|begin|continue|end|abort)_element)$/,
    ({ message }, ignored) => {
      if (message.fragment !== undefined) return;
      ignored.omit(message.elements.root, "tag");
      withRole("otid", "dtid", "transactionIDs")({ message } as Dissection, ignored);
    },
  ],
  [
    /^(tcap\.[cC]omponent|gsm_map\.old\.Component)$/,
    ({ message }, ignored) => {
      for (const { element } of message.components) ignored.omit(element, "tag");
    },
  ],
];

/** tshark's names for the parts of a short message. */
const OF_SHORT_MESSAGE: readonly (readonly [RegExp, string[]])[] = [
  [/^gsm_sms\.sms_text$/, ["text"]],
  [/^gsm_sms\.sms_body$/, ["data"]],
  [/^gsm_sms\.tp-oa$/, ["originator"]],
  [/^gsm_sms\.tp-da$/, ["destination"]],
  [/^gsm_sms\.tp-ra$/, ["recipient"]],
  [/^gsm_sms\.tp-mr$/, ["reference"]],
  [/^gsm_sms\.tp-pid$/, ["protocolId", "protocol"]],
  [/^gsm_sms\.tp-fcs$/, ["failureCause"]],
  [/^gsm_sms\.scts\./, ["timestamp", "dischargeTime"]],
  [/^gsm_sms\.udh\.mm\.msg_id$/, ["concatenation.reference"]],
  [/^e164\.msisdn$/, ["originator", "destination", "recipient"]],
];

/** tshark's names for a few bits of a value. To ignore the whole value would hide more than was asked. */
const ONLY_BITS =
  /^gsm_sms\.|^e212\.\w+\.m[cn]c$|^gsm_map\.(extension|nature_of_number|number_plan|cbs\..*)$|^gsm_a\.dtap\.(type_of|numbering)|nature_of_address_indicator$|^ansi_map\.(type_of_digits|nr_digits|marketid|swno)$/;

/** The elements in which a `param.` field is sought. */
function parameterRoots({ message }: Dissection): Element[] {
  const roots: Element[] = [];
  const search = (element: Element): void => {
    if (isUserInformation(element)) roots.push(element);
    else for (let child = element.first; child !== undefined; child = child.next) search(child);
  };
  for (const mark of message.walker.marks) if (mark.slot?.role === "dialoguePortion") search(mark);
  for (const { parameter } of message.components) if (parameter !== undefined) roots.push(parameter);
  return roots;
}

const isUserInformation = ({ slot }: Element): boolean =>
  slot?.name === "user-information" || slot?.name === "userInformation";

/** V8 compares two property names by their address, and other strings by their characters. */
const interned = (text: string): string => Object.keys({ [text]: 0 })[0];

/** A `param.` field. Its steps are met as they are for `-e`. */
class Parameter {
  wasSeen = false;
  readonly steps: Steps;

  constructor(readonly name: string) {
    this.steps = name.slice(PARAMETER_PREFIX.length).split(".").map(interned);
  }

  find(element: Element, taken: number, ignored: Ignored): void {
    const { steps } = this;
    if (element.slot === undefined) return;
    let step = taken;
    const { path } = element.slot;
    for (let i = 0; i < path.length && step < steps.length; i++) if (path[i] === steps[step]) step++;
    const isReading = step > 0 && step === steps.length - 1 && steps[step] === "reading" && isLeaf(element);
    if (step === steps.length || isReading) {
      this.wasSeen = true;
      ignored.omit(element);
    } else if (element.first === undefined) {
      if (ignored.omitPart(element, step === 0 ? steps : steps.slice(step))) this.wasSeen = true;
    } else
      for (let child: Element | undefined = element.first; child; child = child.next) this.find(child, step, ignored);
  }
}

function ofTshark({ name, findSources }: Field): Finder | undefined {
  // Whatever else there is, such as a time, an address or an ID, is not compared anyway.
  if (findSources === undefined) return undefined;
  const parts = OF_SHORT_MESSAGE.find(([pattern]) => pattern.test(name))?.[1].map((part) => part.split("."));
  if (parts === undefined && ONLY_BITS.test(name))
    throw new QueryError(
      `${name} is only some bits of a value; each difference names the param. field that ignores it`,
    );
  return (dissection, ignored) => {
    const sources: Element[] = [];
    findSources(dissection, sources);
    for (const source of sources) {
      if (parts !== undefined && isParts(leafValue(source))) for (const steps of parts) ignored.omitPart(source, steps);
      else if (!IDS.includes(source.slot?.role)) ignored.omit(source);
    }
  };
}

const IDS: readonly (Role | undefined)[] = ["otid", "dtid", "transactionIDs", "invokeID", "linkedID", "componentIDs"];

/** The fields of `--ignore`. */
export class IgnoredFields {
  readonly finders: Finder[] = [];
  private readonly parameters: Parameter[] = [];

  /** Throws QueryError for a field that cannot be ignored by itself. */
  constructor(fields: readonly Field[]) {
    const { finders, parameters } = this;
    for (const field of fields) {
      if (field.name.startsWith(PARAMETER_PREFIX)) parameters.push(new Parameter(field.name));
      else {
        const finder = OF_TCAP.find(([pattern]) => pattern.test(field.name))?.[1] ?? ofTshark(field);
        if (finder !== undefined) finders.push(finder);
      }
    }
    if (parameters.length === 0) return;
    finders.push((dissection, ignored) => {
      for (const root of parameterRoots(dissection))
        for (const parameter of parameters) parameter.find(root, 0, ignored);
    });
  }

  /** After the reading, since a part's name is known only from a value. Throws QueryError for a name that nothing has. */
  checkNames(loaded: Dictionary | undefined): void {
    const unseen = this.parameters.filter(({ wasSeen }) => !wasSeen);
    const known = unseen.length > 0 ? knownIdentifiers(loaded) : new Set<string>();
    for (const { name, steps } of unseen) {
      if (known.has(steps[0])) continue;
      const near = suggestion(steps[0], known).replace("mean ", `mean ${PARAMETER_PREFIX}`);
      throw new QueryError(
        `${name} is in no message and no dictionary${near || "; tcap-dump fields TEXT searches them"}`,
      );
    }
  }
}

const BY_ROLE: Partial<Record<Role, string>> = {
  applicationContext: "tcap.context",
  errorCode: "tcap.errorCode",
  problem: "tcap.problem",
  abortCause: "tcap.cause",
  associateResult: "tcap.cause",
  diagnostic: "tcap.cause",
};

/** The paths of the parts in which two values differ, or the path of the whole if all of them do. */
function differingParts(a: Value | undefined, b: Value | undefined, path: string): string[] {
  if (!isParts(a) || !isParts(b)) return a === b || JSON.stringify(a) === JSON.stringify(b) ? [] : [path];
  const keys = Object.keys({ ...a, ...b });
  const paths = keys.flatMap((key) => differingParts(a[key], b[key], `${path}.${key}`));
  return keys.length > 1 && keys.every((key) => paths.includes(`${path}.${key}`)) ? [path] : paths;
}

/** The narrowest fields that cover an element, or its difference from another, whose `values` leaves have. */
export function fieldsFor(
  { message }: Dissection,
  element: Element,
  other?: Element,
  values?: readonly [Remainder, Remainder],
): string[] {
  const own = element.slot?.role && BY_ROLE[element.slot.role];
  if (own !== undefined) return [own];
  const parameter = message.components[message.componentAround(element)]?.parameter;
  let named: Element | undefined;
  let above: Element | undefined = element;
  for (; above !== undefined && above !== parameter && !isUserInformation(above); above = above.parent)
    if (above.slot?.path.length) named ??= above;
  // A parameter that is one value has no name but that of every parameter.
  if (above !== undefined && (above.slot?.path.length ?? 0) > 1) named ??= above;
  if (above === undefined || named?.slot === undefined) return [];
  const { path } = named.slot;
  if (other !== undefined && other.tag !== element.tag && named === element)
    return path.length > 1 && named !== above ? [PARAMETER_PREFIX + path[0]] : [];
  const name = PARAMETER_PREFIX + path[path.length - 1];
  if (values === undefined) return [name];
  const [a, b] = values;
  let parts = differingParts(a.value, b.value, name);
  if (isParts(a.reading) && isParts(b.reading)) {
    if (a.value === hex(element.bytes, element.start, element.end)) parts = [];
    parts.push(...differingParts(a.reading, b.reading, name));
  }
  return parts.length === 0 || parts.includes(name) ? [name] : parts;
}
