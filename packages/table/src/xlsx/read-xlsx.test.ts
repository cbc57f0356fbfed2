import { VarblindError } from "@varblind/wording";
import fc from "fast-check";
import { strToU8, zipSync } from "fflate";
import { afterEach, expect, test, vi } from "vitest";
import { workbook } from "../../../../test/formats.ts";
import { codesOf, failure, parse } from "../../../../test/support.ts";
import { cellText } from "../cell-text.ts";

afterEach(() => vi.unstubAllGlobals());

const parts = {
  sharedStrings: `<x:sst xmlns:x="s"><x:si><x:r><x:t>R&amp;D </x:t></x:r><x:r><x:t>&#128512;</x:t></x:r><x:rPh><x:t>reading</x:t></x:rPh></x:si><x:si><x:t>a_x005F_x0041_</x:t></x:si></x:sst>`,
  styles: `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="[>100]0.0 &quot;days&quot;"/><numFmt numFmtId="165" formatCode="dd/mm/yyyy\\ hh:mm"/></numFmts>
    <cellStyleXfs><xf numFmtId="14"/></cellStyleXfs><cellXfs><xf numFmtId="0"/><xf numFmtId="164"/><xf numFmtId="165"/><xf numFmtId="20"/><xf numFmtId="10"/></cellXfs></styleSheet>`,
};
const alone = (cell) =>
  parse(
    workbook(
      { s: `<row><c t="str"><v>name</v></c><c t="str"><v>x</v></c></row><row>${cell}<c><v>1</v></c></row>` },
      { parts },
    ),
  );

// A spreadsheet shows these values for these cells.
test.each([
  ['<c t="s"><v>0</v></c>', "R&D 😀"],
  ['<c t="s"><v>1</v></c>', "a_x0041_"],
  ['<c t="inlineStr"><is><t><![CDATA[<b>]]></t></is></c>', "<b>"],
  ['<c t="b"><v>1</v></c>', "true"],
  ["<c><f>1+1</f><v>2</v></c>", "2"],
  ['<c s="1"><v>1.5E2</v></c>', "150"],
  ['<c s="2"><v>45296.5</v></c>', "2024-01-05 12:00:00"],
  ['<c s="3"><v>0.25</v></c>', "06:00:00"],
  ['<c t="d"><v>2024-01-05T00:00:00</v></c>', "2024-01-05"],
  ['<c s="4"><v>0.73</v></c>', "0.73"],
])("the cell %s is %s", async (cell, text) => {
  expect(cellText((await alone(cell)).columns[0], 0)).toBe(text);
});

test.each([
  ["<c><f>1+1</f></c>", "formulas-not-calculated"],
  ['<c t="e"><v>#DIV/0!</v></c>', "error-cells"],
])("the cell %s is empty, with a warning", async (cell, code) => {
  const table = await alone(cell);
  expect([cellText(table.columns[0], 0), codesOf(table)]).toEqual(["", [code]]);
});

const grid = [["a", "b"], ...Array.from({ length: 3000 }, (_, row) => [row / 4, row % 7])];

test.each([0, 6])("at compression level %i, a changed byte gives the same table or a VarblindError", async (level) => {
  const book = workbook({ s: grid }, { level });
  const { columns } = await parse(book);
  expect(columns[0].numbers.at(-1)).toBe(749.75);
  const places = fc.oneof(fc.nat(book.length - 1), fc.integer({ min: book.length - 300, max: book.length - 1 }));
  const property = fc.asyncProperty(places, fc.integer({ min: 1, max: 255 }), async (at, bits) => {
    const outcome = await parse(book.with(at, book[at] ^ bits)).catch((error) => error);
    if (outcome instanceof Error) expect(outcome).toBeInstanceOf(VarblindError);
    else expect(outcome.columns).toEqual(columns);
  });
  await fc.assert(property, { seed: 1, numRuns: 60 });
});

test.each([
  ["a workbook that is cut off", workbook({ s: grid }).subarray(0, 5000), "damaged workbook (it is cut off)"],
  ["broken XML", workbook({ s: "<row><c><v>1</c></row>" }), "is not sound XML"],
  ["another archive", zipSync({ "a.csv": strToU8("a,b") }), "is a zip archive, and not an xlsx workbook"],
  ["an OpenDocument file", zipSync({ "content.xml": strToU8("<a/>") }), "is an OpenDocument file"],
])("%s is refused", async (_, bytes, message) => {
  await expect(parse(bytes)).rejects.toMatchObject(failure("bad-file", message));
});

test("a fault on our side is not blamed on the file", async () => {
  vi.stubGlobal("DecompressionStream", undefined);
  await expect(parse(workbook({ s: grid }))).rejects.toBeInstanceOf(TypeError);
});
