/** Chooses the application of a message: by `--app`, its context, its dialogue's, its SSNs, or a guess. */
import type { SccpAddress } from "../address/sccp-address.js";
import { SUBSYSTEMS } from "../address/subsystems.js";
import type { Catalogue } from "../apps/catalogue.js";
import type { Basis, CodeBook } from "../apps/code-book.js";
import { type ApplicationId, ansiApplicationOf, isOverAnsi } from "../apps/dictionary.js";
import { universal } from "../ber/tag.js";
import { Flag } from "../ber/tlv.js";
import type { Placement } from "../dialogue/placement.js";
import type { Envelope } from "../framing/envelope.js";
import { ComponentKind, MessageKind } from "../tcap/kinds.js";
import type { Component, Message } from "../tcap/message.js";
import { ANY_PARAMETERS, NATIONAL_LAYOUT, TELLTALE_LAYOUT } from "./ansi-layouts.js";
import { layoutsOf, meaningOf, operationOf } from "./meanings.js";
import { flawsDespiteMisfit, flawsWith, sizeOf } from "./parameters.js";

const ITU_APPLICATIONS: readonly ApplicationId[] = ["map", "cap", "inap"];

function applicationAt(party: SccpAddress | undefined): ApplicationId | undefined {
  const speaks = SUBSYSTEMS[party?.ssn ?? 0]?.speaks;
  return speaks === "tcap" || speaks === "other" ? undefined : speaks;
}

/** TS 29.002 §15.2: a MAP dialogue that opens without a dialogue portion is of version 1. */
function inferred(
  catalogue: Catalogue,
  message: Message,
  application: ApplicationId | undefined,
  basis: Basis,
): CodeBook {
  const isVersion1 =
    application === "map" &&
    message.kind === MessageKind.Begin &&
    !message.hasDialoguePortion &&
    !(message.outline.elements.allFaults & Flag.Incomplete);
  return catalogue.book(application, basis, isVersion1 ? 1 : undefined);
}

/** How much of the message a book fails to explain; Infinity where it cannot be that application's. */
function flawsUnder(book: CodeBook, message: Message, placement: Placement, flawsOf: typeof flawsWith): number {
  let flaws = Infinity;
  for (let i = 0; i < message.components.length; i++) {
    const component = message.components[i];
    if (component.code === undefined) continue;
    const meaning = meaningOf(book, component, placement.invokes[i]);
    if (meaning === undefined) return Infinity;
    const layouts = layoutsOf(meaning, component);
    const { parameter } = component;
    let own = 0;
    if (parameter === undefined)
      own = component.kind === ComponentKind.Invoke && layouts.some(({ type }) => !type.optional) ? Infinity : 0;
    else {
      own = Math.min(...layouts.map((layout) => flawsOf(message, parameter, layout)));
      if (2 * own >= sizeOf(parameter)) own = Infinity;
    }
    if (meaning.loaded && book.application === undefined) own = 0;
    if (own === Infinity) return Infinity;
    flaws = flaws === Infinity ? own : flaws + own;
  }
  return flaws;
}

/** Only where no application fits is one taken whose parameter has a fault. */
function guess(
  catalogue: Catalogue,
  message: Message,
  placement: Placement,
  among: readonly (ApplicationId | undefined)[],
): CodeBook | undefined {
  let best: CodeBook | undefined;
  let fewest = Infinity;
  for (const flawsOf of [flawsWith, flawsDespiteMisfit]) {
    for (let i = 0; i < among.length && fewest > 0; i++) {
      const book = inferred(catalogue, message, among[i], "guess");
      const flaws = flawsUnder(book, message, placement, flawsOf);
      if (flaws < fewest) [best, fewest] = [book, flaws];
    }
    if (best !== undefined) break;
  }
  return best;
}

function chooseItu(
  catalogue: Catalogue,
  message: Message,
  envelope: Envelope,
  placement: Placement,
): CodeBook | undefined {
  const { option } = catalogue;
  const dialogue = placement.sender?.dialogue;
  const stated = message.context === undefined ? undefined : catalogue.identify(message.context).book;
  const isForeign = message.context === undefined ? dialogue?.foreignContext === true : stated === undefined;
  if (dialogue !== undefined) dialogue.foreignContext = isForeign;
  const earlier = isForeign && dialogue?.book?.basis !== "guess" ? undefined : dialogue?.book;

  if (option !== "auto" && option !== "none" && !isOverAnsi(option)) {
    if (stated?.application === option) return catalogue.book(option, "option", stated.version, true);
    return dialogue?.book ?? inferred(catalogue, message, option, "option");
  }
  if (stated !== undefined) return stated;
  if (earlier !== undefined && !(isForeign && earlier.application === "map")) {
    return earlier.basis === "context"
      ? catalogue.book(earlier.application, "dialogue", earlier.version, true)
      : earlier;
  }

  const called = applicationAt(envelope.called);
  const calling = applicationAt(envelope.calling);
  const bySsn = called ?? calling;
  // Vendors give their variants of INAP and CAP contexts of their own. What has a foreign context is never MAP.
  if (isForeign) return bySsn === undefined || bySsn === "map" ? undefined : catalogue.book(bySsn, "guess");
  if (bySsn === undefined)
    return guess(catalogue, message, placement, catalogue.loaded ? [undefined, ...ITU_APPLICATIONS] : ITU_APPLICATIONS);
  if (calling === undefined || calling === bySsn) return inferred(catalogue, message, bySsn, "ssn");
  return guess(catalogue, message, placement, [called, calling]) ?? inferred(catalogue, message, bySsn, "guess");
}

/** Whether an answer to an invoke that was not seen looks like this application's. */
function suggests(book: CodeBook, message: Message, { kind, code, national, parameter }: Component): boolean {
  const isAin = book.application === "ain";
  // AIN has parameter sequences. Its few error codes are common ones, so that they prove nothing alone.
  if (isAin && parameter?.tag !== universal(16)) return false;
  if (kind === ComponentKind.Error) {
    const layout = code === undefined || national ? undefined : book.error(code)?.argument[0];
    return layout !== undefined && (!isAin || (parameter !== undefined && flawsWith(message, parameter, layout) === 0));
  }
  if (parameter === undefined || flawsWith(message, parameter, TELLTALE_LAYOUT) === 0) return false;
  const flaws = flawsWith(message, parameter, isAin ? ANY_PARAMETERS.ain : ANY_PARAMETERS.ansi41);
  return flaws === 0 || (2 * flaws < sizeOf(parameter) - 1 && flaws < flawsWith(message, parameter, NATIONAL_LAYOUT));
}

function chooseAnsi(
  catalogue: Catalogue,
  message: Message,
  envelope: Envelope,
  placement: Placement,
): CodeBook | undefined {
  if (isOverAnsi(catalogue.option)) return catalogue.book(catalogue.option, "option");
  const earlier = placement.sender?.dialogue.book;
  let isOpen = true;
  for (let i = 0; i < message.components.length; i++) {
    const operation = operationOf(message.components[i], placement.invokes[i]);
    if (typeof operation?.code !== "number") continue;
    const application = operation.national ? undefined : ansiApplicationOf(operation.code);
    if (application !== undefined) return catalogue.book(application, "operation");
    isOpen = false;
  }
  if (earlier !== undefined || !isOpen) return earlier;

  // Only answers to invokes that were not seen are left.
  if ((applicationAt(envelope.called) ?? applicationAt(envelope.calling)) === "map")
    return catalogue.book("ansi41", "ssn");
  const components = message.components.slice(0, message.components.length);
  return [catalogue.book("ain", "guess"), catalogue.book("ansi41", "guess")].find((book) =>
    components.some((component) => suggests(book, message, component)),
  );
}

/** Also records the choice in the dialogue. Where there is no application, the book has only what was loaded. */
export function chooseApplication(
  catalogue: Catalogue,
  message: Message,
  envelope: Envelope,
  placement: Placement,
): CodeBook {
  const choose = message.variant === "itu" ? chooseItu : chooseAnsi;
  const book = catalogue.option === "none" ? undefined : choose(catalogue, message, envelope, placement);
  if (placement.sender !== undefined) placement.sender.dialogue.book = book;
  return book ?? catalogue.book(undefined, "option");
}
