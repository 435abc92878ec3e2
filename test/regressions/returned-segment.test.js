import assert from "node:assert/strict";
import { test } from "node:test";
import { overSccp, read, written } from "../framing/support.js";
import { address, segmented, xudts } from "../support/sccp.js";

const parties = { called: address({ ssn: 200 }), calling: address({ ssn: 200 }) };
const firstSegmentOf = (data) => overSccp(segmented(xudts, data, 20, { ...parties, reference: 1 }).slice(0, 1));

test("a returned first segment is TCAP only if it would be so unsegmented, so -w loses none", async () => {
  assert.deepEqual((await read(firstSegmentOf(`6204${"1b".repeat(40)}`))).messages, []);

  const begin = `622848040a1b2c3d${"1b".repeat(34)}`;
  assert.deepEqual((await read(firstSegmentOf(begin))).messages, [begin.slice(0, 40)]);
  assert.deepEqual((await read(await written(firstSegmentOf(begin)))).messages, [begin.slice(0, 40)]);
});
