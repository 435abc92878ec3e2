/** `-F pcap`: the frames of `-w` in the older file format, which has one link type and one precision. */
import { EXPORTED_PDU } from "../framing/network/exported-pdu.js";
import { MAX_FRAME } from "../input/frames.js";
import { Packer } from "../output/capture/packer.js";
import { packExportedPdu } from "../output/capture/pcapng.js";
import type { MessageFormat } from "../output/format.js";
import type { Sink } from "../output/text/sink.js";

const RECORD_HEADER = 16;

export function pcapFormat(sink: Sink, inNanoseconds: boolean): MessageFormat {
  const packer = new Packer();
  // Version 2.4, and the two fields that are always zero
  packer
    .little(inNanoseconds ? 0xa1b23c4d : 0xa1b2c3d4, 4)
    .little(2, 2)
    .little(4, 2)
    .little(0, 4)
    .little(0, 4);
  sink.octets(
    packer
      .little(2 * MAX_FRAME, 4)
      .little(EXPORTED_PDU, 4)
      .take(),
  );
  return {
    write(dissection) {
      const { frame } = dissection.envelope;
      const { seconds, nanoseconds } = frame.precision === 0 ? { seconds: 0, nanoseconds: 0 } : frame;
      packer.little(seconds, 4).little(inNanoseconds ? nanoseconds : Math.floor(nanoseconds / 1000), 4);
      const missing = packExportedPdu(packer.little(0, 4).little(0, 4), dissection);
      packer.setLittle(8, packer.at - RECORD_HEADER, 4);
      packer.setLittle(12, packer.at - RECORD_HEADER + missing, 4);
      sink.octets(packer.take());
    },
  };
}
