import { isoSeconds, type Timestamp } from "../../dissect/time.js";
import { Ascii, Literal, type Sink } from "./sink.js";

/** Writes times as `isoTime` does, working out the date only when the second changes. */
export class Clock {
  private second = -1;
  private literal = new Literal("");

  /** `separator` stands between the date and the time of day. */
  constructor(private readonly separator: string) {}

  write(sink: Sink, { seconds, nanoseconds, precision, dated }: Timestamp): void {
    if (dated === false) sink.text(`${isoSeconds(seconds).slice(11)}.`);
    else {
      if (seconds !== this.second) {
        this.second = seconds;
        this.literal = new Literal(`${isoSeconds(seconds).replace("T", this.separator)}.`);
      }
      sink.literal(this.literal);
    }
    sink.number(precision === 6 ? (nanoseconds / 1000) | 0 : nanoseconds, precision, Ascii.Zero);
    sink.character(Ascii.Z);
  }
}
