/** `--subscriber`: the identities that dialogues link to the given ones. */
import { areSameNumber } from "../../dialogue/affinity.js";
import type { Dialogue, Mention } from "../../dialogue/dialogue.js";
import type { Dissection } from "../../dissect/dissection.js";
import { DigitSearch } from "../digit-search.js";
import type { Foresight } from "./foresight.js";
import { LinkLog } from "./logs.js";
import { addMentions, mentionsIn } from "./mentions.js";

const MAX_LINKS = 1 << 20;
export const MAX_IDENTITIES = 10_000;
/** Enough to show that an IMSI or a MIN is shared. A number may have any number of IMSIs. */
const MAX_PARTNERS = 16;

type Kind = Mention["kind"];
const KINDS: readonly Kind[] = ["msisdn", "imsi", "min"];

/** An identity whose links are kept: a given one, or one that is linked to a followed one. */
export class Candidate {
  /** By kind and digits. */
  readonly partners = new Map<string, Mention>();
  isFollowed = false;
  /** Why it is not followed. */
  refusal: "shared" | "dummy" | undefined = undefined;

  constructor(
    readonly kind: Kind,
    readonly digits: string,
    readonly isGiven: boolean,
  ) {}
}

/** An IMSI that is only a network's code, and a number of one repeated digit, stand for nobody. */
const isDummy = ({ kind, digits }: Candidate): boolean =>
  /^(.)\1*$/.test(digits) || (kind === "imsi" ? /^.{0,6}0*$/.test(digits) : digits.length < 5);

export class Subscriber {
  /** Goes up whenever more identities are followed. */
  revision = 0;
  /** Whether identities were left out at the limit. */
  isFull = false;
  /** The given digits that no message has named so far. */
  readonly unseen: Set<string>;
  /** By such digits: a number that was seen, and of which they may be the national or international form. */
  readonly similar = new Map<string, string>();
  private readonly byKind: Record<Kind, Map<string, Candidate>> = {
    imsi: new Map(),
    msisdn: new Map(),
    min: new Map(),
  };
  private readonly all: Candidate[] = [];
  private readonly log: LinkLog;
  /** Of the partners of numbers, those past MAX_PARTNERS. */
  private furtherPartners = 0;
  private isSettled = true;
  private search: DigitSearch | undefined = undefined;

  constructor(
    readonly given: readonly string[],
    maxLinks = MAX_LINKS,
  ) {
    this.log = new LinkLog(maxLinks);
    this.unseen = new Set(given);
    for (const digits of given) for (const kind of KINDS) this.admit(new Candidate(kind, digits, true));
    this.follow();
  }

  get candidates(): readonly Candidate[] {
    return this.all;
  }

  get followed(): Candidate[] {
    return this.all.filter(({ isFollowed }) => isFollowed);
  }

  /** Takes the links of a message. They take effect at `settle`. */
  learn(dissection: Dissection, foresight?: Foresight): void {
    const mentions = mentionsIn(dissection);
    if (dissection.dialogue !== undefined) foresight?.note(dissection.dialogue, mentions);
    if (mentions.length === 0) return;
    if (this.unseen.size > 0) for (const mention of mentions) this.see(mention);
    addMentions(dissection, mentions, this.link);
  }

  /** Returns false where an identity has come up whose earlier links may be forgotten, so that only reading again tells. */
  settle(): boolean {
    if (this.isSettled) return true;
    const before = this.all.length;
    this.follow();
    return this.all.length === before || !this.log.overflowed;
  }

  isNamedIn(dissection: Dissection): boolean {
    this.search ??= new DigitSearch(this.followed.map(({ digits }) => digits));
    return this.search.mayBeIn(dissection.envelope) && mentionsIn(dissection).some(this.follows);
  }

  /** Whether a dialogue that `learn` has seen is the subscriber's, by what is known now. */
  owns({ mentions }: Dialogue): boolean {
    return mentions?.some(this.follows) === true;
  }

  private see({ kind, digits }: Mention): void {
    if (this.unseen.delete(digits) || kind === "imsi") return;
    for (const given of this.unseen)
      if (given.at(-1) === digits.at(-1) && areSameNumber(given, digits)) this.similar.set(given, digits);
  }

  private readonly follows = ({ kind, digits }: Mention): boolean => this.byKind[kind].get(digits)?.isFollowed === true;

  private readonly link = (a: Mention, b: Mention): void => {
    this.log.add(a, b);
    this.addPartner(a, b);
    this.addPartner(b, a);
  };

  private addPartner(own: Mention, partner: Mention): void {
    const partners = this.byKind[own.kind].get(own.digits)?.partners;
    if (partners === undefined) return;
    const key = `${partner.kind} ${partner.digits}`;
    const known = partners.get(key);
    // An IMSI is real once any dialogue has it as real, and a number is a further one once any has it as that.
    if (known !== undefined && (known.isAlias === partner.isAlias || partner.isAlias === (partner.kind === "imsi")))
      return;
    if (known === undefined && !this.hasRoom(own, partners.size)) return;
    partners.set(key, partner);
    this.isSettled = false;
  }

  private hasRoom({ kind }: Mention, partners: number): boolean {
    if (partners < MAX_PARTNERS) return true;
    if (kind !== "msisdn") return false;
    this.isFull ||= ++this.furtherPartners > MAX_IDENTITIES;
    return this.furtherPartners <= MAX_IDENTITIES;
  }

  private admit(candidate: Candidate): Candidate {
    this.byKind[candidate.kind].set(candidate.digits, candidate);
    this.all.push(candidate);
    for (const [own, partner] of this.log.linksOf(candidate)) this.addPartner(own, partner);
    return candidate;
  }

  /** Whether it is linked to two different identities of one kind, neither an alias, and not both given. */
  private isShared({ partners }: Candidate): boolean {
    const main = [...partners.values()].filter(({ isAlias }) => !isAlias);
    const differ = (a: Mention, b: Mention): boolean =>
      a.kind === b.kind && (a.kind === "msisdn" ? !areSameNumber(a.digits, b.digits) : a.digits !== b.digits);
    const isGiven = ({ digits }: Mention): boolean => this.given.includes(digits);
    return main.some((a) => !isGiven(a) && main.some((b) => differ(a, b)));
  }

  /** Works out afresh what is followed, since a new link can also show that an identity is shared. */
  private follow(): void {
    const reached = new Set(this.all.filter(({ isGiven }) => isGiven));
    const followed = new Set<Candidate>();
    for (const candidate of this.all) candidate.refusal = undefined;
    for (const candidate of reached) {
      // A number that was asked for is one line, whatever cards it has had.
      const mayBeShared = !(candidate.isGiven && candidate.kind === "msisdn");
      if (isDummy(candidate)) candidate.refusal = "dummy";
      else if (mayBeShared && this.isShared(candidate)) candidate.refusal = "shared";
      if (candidate.isGiven || candidate.refusal === undefined) followed.add(candidate);
      if (candidate.refusal !== undefined) continue;
      for (const { kind, digits } of candidate.partners.values()) {
        const partner = this.byKind[kind].get(digits);
        if (partner === undefined && this.all.length >= MAX_IDENTITIES) this.isFull = true;
        else reached.add(partner ?? this.admit(new Candidate(kind, digits, false)));
      }
    }
    if ([...followed].some(({ isFollowed }) => !isFollowed)) this.revision++;
    for (const candidate of this.all) candidate.isFollowed = followed.has(candidate);
    this.search = undefined;
    this.isSettled = true;
  }
}
