/** Builds binary structures in one reused buffer. A length is written once what it counts is known. */
export class Packer {
  private bytes = Buffer.alloc(4096);
  /** The number of octets so far. */
  at = 0;

  private room(size: number): number {
    if (this.at + size > this.bytes.length) this.bytes = Buffer.concat([this.bytes], 2 * (this.at + size));
    this.at += size;
    return this.at - size;
  }

  /** A number of up to four octets, most significant first. */
  big(value: number, size: number): this {
    this.setBig(this.room(size), value, size);
    return this;
  }

  little(value: number, size: number): this {
    this.setLittle(this.room(size), value, size);
    return this;
  }

  octet(value: number): this {
    return this.big(value, 1);
  }

  setBig(at: number, value: number, size: number): void {
    for (let i = 0; i < size; i++) this.bytes[at + size - 1 - i] = value >>> (8 * i);
  }

  setLittle(at: number, value: number, size: number): void {
    for (let i = 0; i < size; i++) this.bytes[at + i] = value >>> (8 * i);
  }

  copy(source: Buffer, start: number, end: number): this {
    const shift = this.room(end - start) - start;
    const { bytes } = this;
    for (let at = start; at < end; at++) bytes[at + shift] = source[at];
    return this;
  }

  latin1(text: string): this {
    for (let i = 0; i < text.length; i++) this.octet(text.charCodeAt(i));
    return this;
  }

  /** Hex digits, two to an octet and the first in the low half. */
  digits(digits: string): this {
    const half = (i: number): number =>
      i < digits.length ? (digits.charCodeAt(i) & 15) + (digits[i] > "9" ? 9 : 0) : 0;
    for (let i = 0; i < digits.length; i += 2) this.octet(half(i) | (half(i + 1) << 4));
    return this;
  }

  /** Zeros, until what began at `from` is a multiple of four octets. */
  pad(from: number): this {
    return this.big(0, (from - this.at) & 3);
  }

  /** Returns all that was written, borrowed until the next write, and starts over. */
  take(): Buffer {
    const octets = this.bytes.subarray(0, this.at);
    this.at = 0;
    return octets;
  }
}
