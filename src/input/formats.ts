/** Tells the format of an input from its first octets, and reads it. */

import { InputError } from "./error.js";
import type { Frame, FrameListener, FrameReader } from "./frames.js";
import { PCAP_MAGICS, PcapReader } from "./pcap.js";
import { PCAPNG_MAGIC, PcapngReader } from "./pcapng.js";
import type { Source } from "./source.js";
import type { Judge } from "./text/judge.js";

/** What only the reading of text needs. */
export interface TextOptions {
  readonly judge: Judge;
  /** A time of the inputs that this one is merged with. A log without dates is taken to be from about then. */
  readonly near?: () => number | undefined;
}

const GZIP_MAGIC = "1f8b";
const MAGIC_SIZE = 4;
const MAX_GZIP_LAYERS = 3;

/** Archives that people try, with the program that unpacks each to standard output. */
const UNPACKERS: Readonly<Record<string, string>> = {
  "28b52ffd": "zstd -dc",
  fd377a58: "xz -dc",
  "425a6839": "bzip2 -dc",
  "04224d18": "lz4 -dc",
  "504b0304": "unzip -p",
};

interface Opened {
  readonly magic: string;
  readonly chunks: AsyncIterable<Buffer>;
}

async function open(chunks: AsyncIterable<Buffer>, layers = 0): Promise<Opened> {
  const iterator = chunks[Symbol.asyncIterator]();
  let head: Buffer = Buffer.alloc(0);
  let ended = false;
  while (head.length < MAGIC_SIZE && !ended) {
    const next = await iterator.next();
    if (next.done) ended = true;
    else head = Buffer.concat([head, next.value]);
  }
  async function* all(): AsyncGenerator<Buffer> {
    try {
      yield head;
      while (!ended) {
        const next = await iterator.next();
        if (next.done) return;
        yield next.value;
      }
    } finally {
      await iterator.return?.();
    }
  }
  const magic = head.toString("hex", 0, MAGIC_SIZE);
  if (!magic.startsWith(GZIP_MAGIC) || layers === MAX_GZIP_LAYERS) return { magic, chunks: all() };
  const { gunzip } = await import("./gzip.js");
  return open(gunzip(all()), layers + 1);
}

async function readerFor(magic: string, listener: FrameListener, text: TextOptions): Promise<FrameReader> {
  if (PCAP_MAGICS.includes(magic)) return new PcapReader(listener, magic);
  if (magic === PCAPNG_MAGIC) return new PcapngReader(listener);
  if (magic in UNPACKERS)
    throw new InputError(`a compressed format other than gzip: pipe it through ${UNPACKERS[magic]}`);
  const { PasteReader } = await import("./text/reader.js");
  return new PasteReader(listener, text.judge, text.near);
}

/** Hands every frame to the listener, and yields after each chunk. Throws InputError where reading has to stop. */
export async function* readFrames(source: Source, listener: FrameListener, text: TextOptions): AsyncGenerator<void> {
  let last: Frame | undefined;
  const counting: FrameListener = {
    frame(frame) {
      last = frame;
      listener.frame(frame);
    },
    refusal: (message) => listener.refusal(message),
    passedOver: (notes) => listener.passedOver?.(notes),
  };
  const { magic, chunks } = await open(source.chunks());
  let reader: FrameReader | undefined;
  try {
    for await (const chunk of chunks) {
      reader ??= await readerFor(magic, counting, text);
      reader.push(chunk);
      yield;
    }
    reader?.end();
  } catch (error) {
    // A failure below the reader does not know how far the reading had come.
    if (!(error instanceof InputError) || last === undefined || /^(frame|line) /.test(error.message)) throw error;
    throw new InputError(`frame ${last.number + 1}: ${error.message}`);
  }
}
