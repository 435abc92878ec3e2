/** What `check` finds, counted by input and rule, and whether that fails. */
import type { Dialogue } from "../dialogue/dialogue.js";
import type { Dissection } from "../dissect/dissection.js";
import { type AccountRow, accountText } from "../framing/account.js";
import type { Envelope } from "../framing/envelope.js";
import { returnCauseText } from "../framing/sccp.js";
import type { Consumer } from "../query/selector.js";
import { RULES, type Rule } from "../schema/rules.js";
import { type Finding, pathTo } from "../tcap/findings.js";
import { FRAGMENT_WORDS } from "../tcap/fragments.js";
import { ComponentKind, MessageKind } from "../tcap/kinds.js";

export interface Place {
  readonly input: string;
  /** Absent for a finding about a whole input. */
  readonly frame?: number;
  /** For pasted text. */
  readonly line?: number;
}

export interface Reported extends Place {
  readonly finding: Finding;
  /** The message, borrowed for the call. */
  readonly octets?: Buffer;
}

export class InputVerdict {
  messages = 0;
  readonly counts = new Map<Rule, number>();
  /** Why the input could not be read whole. */
  readonly problems: string[] = [];
  frames: readonly AccountRow[] = [];
}

export interface CheckOptions {
  readonly strict: boolean;
  readonly ignored: ReadonlySet<string>;
  /** Whether the rules about whole dialogues apply. */
  readonly dialogues: boolean;
  /** How many findings of a rule are shown for each input. */
  readonly examples: number;
}

const MAX_PROBLEMS = 20;

/** A finding about no particular octets. */
function general(rule: Rule, expected: string, found: string, clause: string): Finding {
  const { severity } = RULES[rule];
  return {
    rule,
    severity,
    expected,
    found,
    clause,
    element: undefined,
    offset: 0,
    length: 0,
    path: "",
    reaction: undefined,
  };
}

const placeOf = ({ input, frame }: Envelope): Place => ({ input, frame: frame.number, line: frame.line || undefined });

export class Verdict implements Consumer {
  readonly inputs = new Map<string, InputVerdict>();
  failed = false;
  private readonly starts = new Map<Dialogue, Place>();
  private lastInput = "";
  private last = new InputVerdict();

  constructor(
    readonly options: CheckOptions,
    private readonly show: (reported: Reported) => void,
  ) {}

  fails(rule: Rule): boolean {
    return this.options.strict || RULES[rule].severity === "error";
  }

  /** A relayed copy is not checked again. */
  message(dissection: Dissection): void {
    const { envelope } = dissection;
    if (dissection.placement.duplicate) return;
    this.of(envelope.input).messages++;
    const { findings, message } = dissection;
    if (message.fragment !== undefined)
      this.raise(
        general("not-a-message", "a whole TCAP message", `only ${FRAGMENT_WORDS[message.fragment]}`, ""),
        envelope,
      );
    for (let i = 0; i < findings.length; i++) this.raise(findings[i], envelope);
    if (this.options.dialogues) this.checkDialogue(dissection);
  }

  closed(dialogue: Dialogue): void {
    const start = this.starts.get(dialogue);
    if (start === undefined) return;
    this.starts.delete(dialogue);
    if (dialogue.outcome !== "unanswered") return;
    const finding = general("unanswered", `an answer in dialogue ${dialogue.id}`, "none in time", "Q.774 §3.3");
    if (this.count(start.input, finding.rule)) this.show({ ...start, finding });
  }

  problem(input: string, text: string): void {
    const { problems } = this.of(input);
    if (problems.length < MAX_PROBLEMS) problems.push(text);
  }

  accounted(input: string, rows: readonly AccountRow[]): void {
    this.of(input).frames = rows;
  }

  inputEnded(input: string, messages: number): void {
    const { problems, frames } = this.of(input);
    if (messages > 0 || problems.length > 0 || !this.count(input, "no-tcap")) return;
    const found = frames.length === 0 ? "none" : `none, only ${accountText(frames)}`;
    this.show({ input, finding: general("no-tcap", "at least one TCAP message", found, "") });
  }

  private checkDialogue(dissection: Dissection): void {
    const { envelope, message, dialogue, placement } = dissection;
    if (dialogue === undefined) return;
    if (envelope.returnCause !== undefined) {
      const found = `it returned: ${returnCauseText(envelope.returnCause)}`;
      this.raise(general("returned", `a delivered message in dialogue ${dialogue.id}`, found, "Q.714 §4.2"), envelope);
      return;
    }
    if (message.kind === MessageKind.Begin) this.starts.set(dialogue, placeOf(envelope));
    if (message.kind === MessageKind.Abort || message.cause !== undefined) {
      const what = message.kind === MessageKind.Abort ? "an abort" : "a refusal";
      const found = `${what} (${dissection.cause ?? "no cause given"})`;
      this.raise(general("aborted", `an orderly end of dialogue ${dialogue.id}`, found, "Q.774 §3.3"), envelope);
    }
    for (let i = 0; i < message.componentCount && dialogue.startSeen; i++) {
      const component = message.components[i];
      const id = message.answeredId(component);
      const isAnswer = component.kind !== ComponentKind.Invoke && component.kind !== ComponentKind.Reject;
      if (!isAnswer || id === undefined || placement.invokes[i] !== undefined) continue;
      const { element } = component;
      const finding = general("result-without-invoke", `an invoke ${id} that awaits an answer`, "none", "Q.774 §3.2");
      const path = pathTo(element);
      this.raise(
        { ...finding, element, offset: element.position, length: element.end - element.offset, path },
        envelope,
      );
    }
  }

  private raise(finding: Finding, envelope: Envelope): void {
    if (!this.count(envelope.input, finding.rule)) return;
    this.show({ ...placeOf(envelope), finding, octets: envelope.bytes.subarray(envelope.start, envelope.end) });
  }

  /** Returns whether this one is to be shown. */
  private count(input: string, rule: Rule): boolean {
    if (this.options.ignored.has(rule)) return false;
    const { counts } = this.of(input);
    const count = (counts.get(rule) ?? 0) + 1;
    counts.set(rule, count);
    this.failed ||= this.fails(rule);
    return count <= this.options.examples;
  }

  private of(input: string): InputVerdict {
    if (input !== this.lastInput || this.inputs.size === 0) {
      this.last = this.inputs.get(input) ?? new InputVerdict();
      this.lastInput = input;
      this.inputs.set(input, this.last);
    }
    return this.last;
  }
}
