import { expect, test } from "vitest";
import { NEW_ROWS, READING_FIELDS, SCALE } from "./fields.ts";
import { splitMessage } from "./mentions.ts";

const split = (message) => splitMessage(message, [...READING_FIELDS, SCALE, NEW_ROWS]).filter(Boolean);

test.each([
  ["Use --scale standard.", ["Use ", { id: "--scale", text: "Scale: standard", value: "standard" }]],
  ["Check --scale and the rule", ["Check ", { id: "--scale", text: "Scale" }, " and the rule"]],
  ['Give --na "12 \\"yrs".', ["Give ", { id: "--na", text: 'Marks of missing values: 12 "yrs', value: '12 "yrs' }]],
  [
    "Add --confidence 90%",
    ["Add ", { id: "new-rows", text: "Must hold on new rows: with 90% confidence", value: "--confidence 90%" }],
  ],
  ["Give --calibration", ["Give ", "--calibration (on the command line)"]],
  ['The cell "a --transpose" of a--scale.csv', ['The cell "a --transpose" of a--scale.csv']],
])("%s", (message, pieces) => {
  expect(split(message)).toEqual(pieces);
});
