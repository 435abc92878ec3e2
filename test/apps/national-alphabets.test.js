import assert from "node:assert/strict";
import { test } from "node:test";
import { toMobileCoding } from "../../src/apps/codings/sms.js";
import { USSD_CODINGS, ussdForm, ussdSchemeCoding } from "../../src/apps/codings/ussd.js";
import { octets } from "../support/ber.js";
import { deliver, septets } from "../support/short-messages.js";

const read = (reader, hex) => reader(octets(hex), 0, octets(hex).length);
const element = (identifier, language) => `${identifier}01${language.toString(16).padStart(2, "0")}`;
const text = (header, codes) => read(toMobileCoding.value, deliver(septets(header, codes))).text;

// Of the locking table: codes from each stretch of letters. Of the single shift table: its first and last own character.
for (const [language, name, locking, lockingText, single, singleText] of [
  [1, "Turkish", [4, 7, 11, 29, 64, 96], "€ıĞşİç", [71, 115], "Ğş"],
  [2, "Spanish", [4, 7], "èì", [9, 117], "çú"],
  [3, "Portuguese", [4, 21, 30, 36, 93, 125], "ê∞ÊºÚ`", [5, 127], "êâ"],
  [4, "Bengali", [3, 21, 47, 66, 96, 127], "অকনমৎৱ", [25, 52], "০৺"],
  [5, "Gujarati", [3, 21, 47, 66, 96, 127], "અકનમૐ૱", [25, 37], "।૯"],
  [6, "Hindi", [3, 21, 47, 66, 96, 127], "अकनमॐॿ", [25, 58], "।ॱ"],
  [7, "Kannada", [3, 21, 36, 66, 124], "ಅಕಡಮೠ", [28, 42], "೦ೲ"],
  [8, "Malayalam", [3, 21, 47, 66, 127], "അകനമ൹", [28, 52], "൦ൿ"],
  [9, "Oriya", [3, 21, 47, 66, 124], "ଅକନମୠ", [28, 44], "୦ୱ"],
  [10, "Punjabi", [3, 21, 47, 66, 127], "ਅਕਨਮੴ", [28, 44], "੦\u0a5e"],
  [11, "Tamil", [3, 21, 22, 66, 127], "அக ம௹", [28, 46], "௦௺"],
  [12, "Telugu", [3, 21, 47, 66, 124], "అకనమౠ", [28, 50], "౦౿"],
  [13, "Urdu", [0, 26, 61, 77, 90], "\u0627\u062f\u0633\u0644\u06d0", [28, 63], "\u06f0\u06d4"],
]) {
  test(`${name} text is read by its own tables`, () => {
    assert.equal(text(element("25", language), locking), lockingText);
    assert.equal(
      text(
        element("24", language),
        single.flatMap((code) => [27, code]),
      ),
      singleText,
    );
  });
}

test("a code that the single shift table lacks shows as in the locking table", () => {
  assert.equal(text(element("25", 1) + element("24", 2), [27, 7, 27, 0x65, 27, 65]), "ı€Á");
});

test("a reserved language is ignored", () => {
  for (const language of [0, 14, 255]) assert.equal(text(element("25", language), [7, 65]), "ìA");
});

test("the tree and the reading name the tables, and the value keeps the header", () => {
  const hex = deliver(septets(element("25", 1), [7]));
  assert.match(read(toMobileCoding.text, hex), /"ı", GSM 7-bit, Turkish locking shift, header 250101/);
  assert.deepEqual(read(toMobileCoding.reading, hex), { protocol: "default", lockingShift: "Turkish" });
});

test("a USSD string with a header is read after it, and one of the I1 protocol is no text", () => {
  const string = septets(element("25", 1), [0x79, 0x61, 0x1d, 7]).slice(2);
  assert.equal(read(USSD_CODINGS[ussdForm(0x90)].reading, string).text, "yaşı");
  assert.equal(USSD_CODINGS[ussdForm(0xd0)], undefined);
});

test("a USSD coding scheme names its language or class", () => {
  assert.equal(read(ussdSchemeCoding.text, "01"), "1 (GSM 7-bit, language English)");
  assert.equal(read(ussdSchemeCoding.text, "59"), "89 (UCS-2, messageClass 1)");
});
