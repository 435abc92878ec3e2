import assert from "node:assert/strict";
import { test } from "node:test";
import { privacyOf } from "../../src/schema/notation.ts";
import { APPS, isNull, leaked, leavesOf, settingsFor } from "./planting.js";
import { anonymized, bare, dice } from "./support.js";

const isHarmless = ({ type }) => privacyOf(type)?.form === "harmless";
const shapeOf = ({ message }) => message.elements.list().map(({ tag, position, size }) => [tag, position, size]);

for (const app of APPS) {
  test(`no secret is left in any leaf of ${app}, and tags, lengths and findings stay`, async () => {
    const roll = dice(15);
    const leaves = [...leavesOf(app)].filter(({ leaf }) => !isHarmless(leaf) && !isNull(leaf.coding));
    // A neighbour decides whether a guarded type applies, so each is tried a few times.
    const planted = leaves.flatMap(({ leaf, plant }) => Array.from({ length: leaf.guard ? 8 : 1 }, () => plant(roll)));
    const unmet = new Set(leaves.map(({ leaf }) => leaf.path.at(-1)).filter(Boolean));
    const inspect = (original, safe) => {
      for (const { slot } of original.message.elements.list()) unmet.delete(slot?.name);
      safe.walkParameters();
      assert.deepEqual(shapeOf(safe), shapeOf(original));
    };
    const { messages } = await anonymized(bare(...planted.map(({ hex }) => hex)), { ...settingsFor(app), inspect });
    assert.equal(messages.length, planted.length);
    // An alternative before it has the same tag and coding.
    unmet.delete("initialCallSegment");
    assert.deepEqual([...unmet], []);
    for (const [i, { before, hex, had, has }] of messages.entries()) {
      assert.equal(leaked(planted[i].secrets, hex), undefined, `${before}\n${hex}`);
      assert.deepEqual(has, had, before);
    }
    assert.ok(planted.filter(({ hex, secrets }) => leaked(secrets, hex)).length > 0.8 * planted.length);
  });
}

/** Times, capabilities and methods. Whoever adds a name here vouches that the type never holds anything personal. */
const ROOMY =
  `CallingFeaturesIndicator DMH_ServiceID DigitCollectionControl GeneralizedTime MessageWaitingNotificationCount
  WIN_TriggerList aMATimeDuration absoluteSCPTime activationTime alternativeChannelType bearerCap bearerCapabilityRequested
  callStopTimeValue channelType codec-Info encryptionAlgorithms ext-QoS-Subscribed geranGANSSpositioningData
  geranPositioningData integrityProtectionAlgorithms localSSPTime long-QoS-format lowLayerCompatibility
  lowLayerCompatibility2 mSNetworkCapability precedence qos-Negotiated qos-Requested qos-Subscribed
  radioResourceInformation startTime stopTime tPValidityPeriod timeAndTimeZone timeAndTimezone timestamp
  utranAdditionalPositioningData utranGANSSpositioningData utranPositioningData`.split(/\s+/);

test("the harmless types with room for an identity are these", () => {
  const roomy = APPS.flatMap((app) => [...leavesOf(app)].map(({ leaf }) => leaf)).filter(
    (leaf) => isHarmless(leaf) && Math.min(privacyOf(leaf.type).most, leaf.most) > 5 && !leaf.coding.check,
  );
  assert.deepEqual([...new Set(roomy.map(({ name }) => name))].sort(), ROOMY.sort());
});
