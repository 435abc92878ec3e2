/**
 * Arbitrary valid messages, as trees that say where a fault can be planted. A node has a `tag` and either `contents`
 * (hex) or `children`, and may have these marks:
 *
 * - `free`: no schema knows it.
 * - `closed`: its type takes no further element at its end.
 * - `needed`: without it, the only explanation is that it is missing.
 * - `once`: a second one after it can be nothing but a repetition.
 * - `swaps`: by rule, other contents that break that rule.
 * - `absence`, `emptied`: the rule that is broken without it, or without its children.
 * - `others`: dialogue PDUs that cannot take its place.
 * - `retags`: by rule, other tags that break that rule.
 */
import fc from "fast-check";
import { integer, oid } from "../support/messages.js";

const { constant, constantFrom, oneof, tuple } = fc;

const maybe = (arbitrary) => fc.option(arbitrary, { nil: [], freq: 3 });
const some = (arbitrary, minLength = 1) => fc.array(arbitrary, { minLength, maxLength: 3 });
const marked = (arbitrary, marks) => arbitrary.map((node) => ({ ...node, ...marks }));
const needed = (arbitrary) => marked(arbitrary, { needed: true });
const single = (arbitrary) => marked(arbitrary, { needed: true, once: true });

const hex = (minLength, maxLength = minLength) =>
  fc.uint8Array({ minLength, maxLength, size: "max" }).map((bytes) => Buffer.from(bytes).toString("hex"));

const leaf = (tag, contents, swaps = {}) => contents.map((contents) => ({ tag, contents, swaps }));

const branch = (tag, children, marks = { closed: true }) =>
  tuple(tuple(...children), fc.boolean()).map(([nodes, indefinite]) => ({
    tag,
    children: nodes.flat(),
    indefinite,
    ...marks,
  }));

const int = (tag, min, max, swaps) =>
  leaf(
    tag,
    fc.integer({ min, max }).map((value) => integer(value).slice(4)),
    { "bad-value": ["", "0001", "ff80"], ...swaps },
  );

const assigned = (tag, min, max) => int(tag, min, max, { "unknown-value": ["63", "ff"] });

const objectId = (dotted, tag = "06") =>
  leaf(tag, constant(oid(dotted).slice(4)), { "bad-value": ["", "2a83", "2a8001"] });

// Values of types that no schema knows

const free = (arbitrary) => marked(arbitrary, { free: true });
const freeLeaf = free(
  oneof(
    leaf("04", hex(0, 140)),
    leaf("9f32", hex(0, 6)),
    leaf("9f8148", hex(1)),
    int("02", -70000, 70000),
    leaf("01", hex(1), { "bad-value": ["", "0101"] }),
    leaf("05", constant(""), { "bad-value": ["01"] }),
    objectId("2.999.1"),
  ),
);
const freeBranch = (tag, inner) => branch(tag, [some(inner, 0)], { free: true });
const freeSequence = freeBranch("30", oneof(freeLeaf, freeBranch("bf34", freeLeaf)));

const external = (syntax, encoding) => branch("28", [syntax, needed(encoding)]);
const userExternal = external(
  objectId("2.999.7"),
  oneof(
    branch("a0", [needed(freeSequence)]),
    leaf("81", hex(0, 5)),
    leaf("82", constant("04a0"), { "bad-value": ["", "08a0"] }),
  ),
);

// Q.773

const tid = (tag) => single(leaf(tag, hex(1, 4), { "bad-size": ["", "0102030405"] }));
const invokeId = (tag = "02") => int(tag, -128, 127, { "bad-size": ["0080", "ff7f"] });
const code = oneof(int("02", -5, 300), objectId("2.999.3"));
/** One with the tag of a code could as well be that code repeated. */
const parameter = oneof(freeSequence, freeLeaf).filter(({ tag }) => tag !== "02" && tag !== "06");
const component = (tag, children, closed = false) =>
  branch(tag, children, { closed, retags: { "unknown-component-type": ["a5", "a6", "a8", "e9"] } });

const resultSequence = branch("30", [code, marked(parameter, { absence: "result-without-parameter" })]);
const problem = oneof(assigned("80", 0, 2), assigned("81", 0, 7), assigned("82", 0, 2), assigned("83", 0, 4));

const ituComponent = oneof(
  component("a1", [invokeId(), maybe(invokeId("80")), code, parameter], true),
  component("a1", [invokeId(), maybe(invokeId("80")), needed(code)]),
  component("a2", [needed(invokeId()), maybe(resultSequence)], true),
  component("a7", [needed(invokeId()), maybe(resultSequence)], true),
  component("a3", [invokeId(), code, parameter], true),
  component("a3", [invokeId(), needed(code)]),
  component("a4", [needed(oneof(invokeId(), leaf("05", constant(""), { "bad-value": ["01"] }))), needed(problem)]),
);
const components = branch("6c", [some(ituComponent)], { once: true, emptied: "wrong-edition" });

const version = maybe(marked(leaf("80", constant("0780"), { "bad-value": ["", "0880"] }), { once: true }));
const contextName = single(branch("a1", [single(objectId("2.999.5"))]));
const userInformation = maybe(branch("be", [some(userExternal)]));

const aarq = branch("60", [version, contextName, userInformation]);
const aare = branch("61", [
  version,
  contextName,
  single(branch("a2", [single(assigned("02", 0, 1))])),
  single(branch("a3", [single(oneof(...["a1", "a2"].map((tag) => branch(tag, [single(assigned("02", 0, 2))]))))])),
  userInformation,
]);
const abrt = branch("64", [single(assigned("80", 0, 1)), userInformation]);

/** `wrong` are PDUs that the message cannot carry. */
function dialogue(pdu, wrong, syntax = "0.0.17.773.1.1.1") {
  const carried = tuple(pdu, ...wrong).map(([node, ...others]) => ({ ...node, others }));
  const encoding = branch("a0", [needed(carried)]);
  return branch("6b", [external(needed(objectId(syntax)), encoding)], { closed: true, once: true });
}
const release = oneof(branch("62", []), branch("63", [assigned("80", 0, 1)]));
const response = maybe(dialogue(aare, [aarq, abrt, release]));

const message = (unknown) => (tag, children) =>
  branch(tag, children, { closed: true, retags: { "unknown-message-type": unknown } });
const itu = message(["63", "66", "68"]);

export const ituMessage = oneof(
  itu("61", [maybe(dialogue(aarq, [], "0.0.17.773.1.2.1")), needed(components)]),
  itu("62", [tid("48"), maybe(dialogue(aarq, [aare, abrt, release])), maybe(components)]),
  itu("64", [tid("49"), response, maybe(components)]),
  itu("65", [tid("48"), tid("49"), response, maybe(components)]),
  itu("67", [tid("49"), maybe(oneof(assigned("4a", 0, 4), dialogue(oneof(aare, abrt), [aarq, release])))]),
);

// Bellcore Q.773 and T1.114

const fixed = (tag, contents, swaps) =>
  contents.map((value) => ({ tag, contents: value, swaps: { "bad-size": [`${value}010203`], ...swaps } }));

const national = oneof(
  fixed("81", hex(3)),
  fixed("82", hex(1)),
  leaf("83", hex(0, 4)),
  leaf("84", constant("0100210a0255551000"), { "bad-value": ["0100210c0255551000"], "bad-size": ["0100"] }),
  fixed("85", hex(1)),
  leaf("86", constant("820109")),
  leaf("87", constant("c1fe")),
  fixed("88", hex(4)),
  fixed("89", constant("e2")),
);
const holding = (inner) => oneof(...["f2", "30"].map((tag) => branch(tag, [some(inner, 0)], {})));
const nationalSet = holding(oneof(national, branch("aa", [some(national)], {}), free(leaf("df7f", hex(0, 3)))));
const privateSet = holding(oneof(freeLeaf, freeSequence));

const ids = (least, most) => leaf("cf", hex(least, most), { "bad-size": ["010203"] });
const invokeIds = maybe(marked(ids(0, 2), { once: true }));
const answerId = single(ids(1, 1));
const ansiComponent = (tags, ...children) =>
  oneof(
    ...tags.map((tag) => branch(tag, children, { closed: true, retags: { "unknown-component-type": ["ef", "a1"] } })),
  );
const errorCode = fixed("d3", constantFrom("01", "06", "0e"), { "unknown-value": ["63"], "wrong-edition": ["05"] });
const problemCode = fixed("d5", constantFrom("0101", "0204", "0506"), { "unknown-value": ["0109", "0901"] });

const componentSequence = branch(
  "e8",
  [
    some(
      oneof(
        ansiComponent(["e9", "ed"], invokeIds, needed(fixed("d0", constantFrom("8301", "0401"))), nationalSet),
        ansiComponent(
          ["e9", "ed"],
          invokeIds,
          single(leaf("d1", constantFrom("4001", "0c", "010203"), { "bad-size": [""] })),
          privateSet,
        ),
        ansiComponent(["ea", "ee"], answerId, nationalSet),
        ansiComponent(["eb"], answerId, single(errorCode), nationalSet),
        ansiComponent(["eb"], answerId, single(leaf("d4", hex(1), { "bad-size": [""] })), privateSet),
        ansiComponent(["ec"], single(ids(0, 1)), single(problemCode), needed(nationalSet)),
      ),
    ),
  ],
  { once: true },
);

const ansiDialogue = branch("f9", [
  maybe(fixed("da", constantFrom("01", "02"))),
  maybe(oneof(int("db", 0, 300), objectId("2.999.5", "dc"))),
  maybe(branch("fd", [some(userExternal)])),
  maybe(oneof(int("80", 0, 9), objectId("2.999.6", "81"))),
  maybe(branch("a2", [int("80", 0, 9)], {})),
]);

/** Its primitive form is legal too. */
const userAbort = free(branch("f8", [userExternal]));

const ansi = message(["e7", "f7"]);
const transactionIds = (size) => single(fixed("c7", hex(size)));
const transaction = (tag, size) =>
  oneof(
    ansi(tag, [transactionIds(size), needed(componentSequence)]),
    ansi(tag, [transactionIds(size), ansiDialogue, maybe(componentSequence)]),
  );

export const ansiMessage = oneof(
  ansi("e1", [transactionIds(0), maybe(ansiDialogue), needed(componentSequence)]),
  ...["e2", "e3", "e4"].map((tag) => transaction(tag, 4)),
  ...["e5", "e6"].map((tag) => transaction(tag, 8)),
  ansi("f6", [transactionIds(4), maybe(ansiDialogue), maybe(oneof(assigned("d7", 1, 10), userAbort))]),
);
