/** Finds for each expected dialogue the actual one that is about the same thing. */
import { groupBy } from "../common/group-by.js";
import { addFeatures, type Features, likeness, lowBits, sorted } from "./features.js";
import { topNodes } from "./form.js";
import type { Exchange } from "./recording.js";
import { type Forms, keyOf } from "./store.js";

type Side = readonly Exchange[];

/** Undefined for a dialogue that takes no part in this round. */
type Topic = (exchange: Exchange) => string | undefined;

/** From the surest sign that two dialogues are the same to the weakest. */
const TOPICS: readonly Topic[] = [
  ({ code, subscriber }) => (subscriber === "" ? undefined : `${code} ${subscriber}`),
  ({ code, context }) => (code === "" ? undefined : `${code} ${context}`),
  ({ context, subscriber }) => (context === "" || subscriber === "" ? undefined : `${context} ${subscriber}`),
  ({ code }) => code || undefined,
];

/** With no more on one side, every pair is weighed. With more, each dialogue gets this many candidates. */
const CANDIDATES = 24;
const ROUNDS = 4;
/** The most of a side that are weighed together, which bounds the memory of the index. */
const BATCH = 200_000;

const unpaired = (side: Side): Exchange[] => side.filter(({ partner }) => partner === undefined);

function join(expected: Exchange, actual: Exchange): void {
  expected.partner = actual;
  actual.partner = expected;
}

/** Pairs those with equal keys, in the order in which they came. */
function pairEqual<T>(
  expected: readonly T[],
  actual: readonly T[],
  key: (one: T) => string,
  pair: (a: T, b: T) => void,
) {
  const first = new Map<string, number>();
  const next = actual.map(() => -1);
  for (let i = actual.length - 1; i >= 0; i--) {
    const text = keyOf(key(actual[i]));
    next[i] = first.get(text) ?? -1;
    first.set(text, i);
  }
  for (const one of expected) {
    const text = keyOf(key(one));
    const i = first.get(text) ?? -1;
    if (i < 0) continue;
    first.set(text, next[i]);
    pair(one, actual[i]);
  }
}

/** Equal for dialogues that have no difference. */
function contentOf({ messages }: Exchange): string {
  const parts: (number | string)[] = [];
  for (const { form, links = [] } of messages) {
    parts.push(form);
    for (const { offset, message, invoke } of links) parts.push(`${offset}>${message}>${invoke}`);
  }
  return parts.join(" ");
}

interface Weighed {
  readonly exchange: Exchange;
  readonly features: Features;
}

const isFree = ({ exchange }: Weighed): boolean => exchange.partner === undefined;

function weighed(exchange: Exchange, forms: Forms): Weighed {
  const features: number[] = [];
  for (const message of exchange.messages) {
    const form = forms.text(message.form);
    for (const node of topNodes(form)) addFeatures(node, form.charCodeAt(0), features);
  }
  return { exchange, features: sorted(features) };
}

/** Each takes the most alike of its candidates that is left, and those with the best match choose first. */
function pairBest(expected: readonly Weighed[], candidatesOf: (one: Weighed, i: number) => readonly Weighed[]): void {
  const best = (i: number): [Weighed | undefined, number] => {
    let found: Weighed | undefined;
    let most = 0;
    for (const candidate of candidatesOf(expected[i], i)) {
      const score = isFree(candidate) ? likeness(expected[i].features, candidate.features) : 0;
      if (score > most) [found, most] = [candidate, score];
    }
    return [found, most];
  };
  const choices = expected.map((_, i) => best(i));
  const order = expected.map((_, i) => i).sort((a, b) => choices[b][1] - choices[a][1]);
  const beaten = order.filter((i) => {
    const [choice] = choices[i];
    if (choice === undefined) return false;
    if (!isFree(choice)) return true;
    join(expected[i].exchange, choice.exchange);
    return false;
  });
  for (const i of beaten) {
    const [choice] = best(i);
    if (choice !== undefined) join(expected[i].exchange, choice.exchange);
  }
}

function featuresOf(side: readonly Weighed[]): Set<number> {
  const all = new Set<number>();
  for (const { features } of side) for (const feature of features) all.add(lowBits(feature));
  return all;
}

/** A value that only one side has, such as a time stamp, says nothing about who belongs to whom. */
function pairByCommonValues(expected: readonly Weighed[], actual: readonly Weighed[]): void {
  const ofActual = featuresOf(actual);
  const common = new Set<number>();
  for (const low of featuresOf(expected)) if (ofActual.has(low)) common.add(low);
  const key = ({ features }: Weighed): string => {
    let sum = 0;
    for (const feature of features) {
      if (common.has(lowBits(feature))) sum += feature;
      if (sum >= 2 ** 52) sum -= 2 ** 52;
    }
    return `${sum} ${features.length}`;
  };
  if (common.size > 0) pairEqual(expected, actual, key, (a, b) => join(a.exchange, b.exchange));
}

/** The candidates of a dialogue are those that share its rarest values, and lie about as far into their run. */
function pairByRareValues(expected: readonly Weighed[], actual: readonly Weighed[]): void {
  const wanted = featuresOf(expected);
  const having = new Map<number, Weighed[]>();
  for (const one of actual) {
    for (const feature of one.features) {
      const low = lowBits(feature);
      const list = having.get(low);
      if (list === undefined && wanted.has(low)) having.set(low, [one]);
      else if (list !== undefined && list[list.length - 1] !== one) list.push(one);
    }
  }
  pairBest(expected, ({ features }, i) => {
    const lists: Weighed[][] = [];
    for (const feature of features) {
      const list = having.get(lowBits(feature));
      if (list !== undefined && list.length < actual.length) lists.push(list);
    }
    const candidates: Weighed[] = [];
    for (const list of lists.sort((a, b) => a.length - b.length)) {
      const count = Math.min(list.length, CANDIDATES - candidates.length);
      const first = Math.round(((list.length - count) * i) / expected.length);
      for (let j = 0; j < count; j++) candidates.push(list[first + j]);
    }
    return candidates;
  });
}

/** Pairs those that have something in common, the most alike first. */
function pairAlike(expectedSide: Side, actualSide: Side, forms: Forms): void {
  if (expectedSide.length === 0 || actualSide.length === 0) return;
  for (let at = 0; at < Math.min(expectedSide.length, actualSide.length); at += BATCH) {
    const batch = (side: Side): Weighed[] => side.slice(at, at + BATCH).map((one) => weighed(one, forms));
    let [expected, actual] = [batch(expectedSide), batch(actualSide)];
    for (let round = 0; round < ROUNDS && expected.length > 0 && actual.length > 0; round++) {
      if (Math.min(expected.length, actual.length) <= CANDIDATES) {
        const [few, many] = expected.length <= actual.length ? [expected, actual] : [actual, expected];
        pairBest(few, () => many);
        break;
      }
      (round === 0 ? pairByCommonValues : pairByRareValues)(expected, actual);
      [expected, actual] = [expected.filter(isFree), actual.filter(isFree)];
    }
  }
}

function forEachTopic(expected: Side, actual: Side, topic: Topic, pair: (expected: Side, actual: Side) => void): void {
  const theirs = groupBy(unpaired(actual), topic);
  theirs.delete(undefined);
  if (theirs.size === 0) return;
  for (const [name, ours] of groupBy(unpaired(expected), topic)) {
    const others = theirs.get(name);
    if (others !== undefined) pair(ours, others);
  }
}

/** Sets the `partner` of each dialogue that has one. Returns the expected ones that are not equal to an actual one. */
export function pairDialogues(allExpected: Side, allActual: Side, forms: Forms): Exchange[] {
  pairEqual(allExpected, allActual, contentOf, join);
  const [expected, actual] = [unpaired(allExpected), unpaired(allActual)];
  for (const topic of TOPICS) {
    forEachTopic(expected, actual, topic, (ours, theirs) => {
      if (ours.length > 1 || theirs.length > 1) pairAlike(ours, theirs, forms);
      const others = unpaired(theirs);
      for (const [i, one] of unpaired(ours).slice(0, others.length).entries()) join(one, others[i]);
    });
  }
  // A dialogue that never came to an operation, or whose start is lost or broken, may be any that is like it.
  const pairSilent = (isSilent: (one: Exchange) => boolean) => (ours: Side, theirs: Side) => {
    pairAlike(unpaired(ours).filter(isSilent), unpaired(theirs), forms);
    pairAlike(unpaired(ours), unpaired(theirs).filter(isSilent), forms);
  };
  forEachTopic(
    expected,
    actual,
    ({ context }) => context || undefined,
    pairSilent(({ code }) => code === ""),
  );
  pairSilent(({ code, context }) => code === "" && context === "")(expected, actual);
  forEachTopic(
    expected,
    actual,
    ({ code }) => (code === "" ? "" : undefined),
    (ours, theirs) => pairAlike(ours, theirs, forms),
  );
  return expected;
}
