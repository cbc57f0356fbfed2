import { expect, test } from "vitest";
import { fieldOf, NEW_ROWS, READING_FIELDS } from "./fields.ts";
import { remedyOf } from "./remedies.ts";

test.each([
  [
    { option: "scale", value: "standard" },
    { id: "--scale", text: "Scale: standard", value: "standard" },
  ],
  [{ option: "scale" }, { id: "--scale", text: "Scale" }],
  [
    { option: "na", value: '12 "yrs' },
    { id: "--na", text: 'Marks of missing values: 12 "yrs', value: '"12 ""yrs"' },
  ],
  [
    { option: "confidence", value: "90%" },
    { id: "new-rows", text: "Must hold on new rows: with 90% confidence", value: "--confidence 90%" },
  ],
  [
    { option: "header", value: false },
    { id: "header", text: "First row: data", value: "--no-header" },
  ],
  [{ option: "plugins" }, undefined],
])("%j", (mention, remedy) => {
  expect(remedyOf(mention, [...READING_FIELDS, fieldOf("scale"), NEW_ROWS])).toEqual(remedy);
});
