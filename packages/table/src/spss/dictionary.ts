// The records before the data, by the appendix "System File Format" of GNU PSPP's developer guide.
// Text stays in bytes here, because the record that names the encoding comes last.
import { checkSize } from "@varblind/core";
import { latin1Text } from "@varblind/numeric";
import type { Cursor } from "./cursor.ts";

export interface Variable {
  name: Uint8Array;
  label?: Uint8Array;
  /** 0 for a number, and else a string's length. */
  width: number;
  /** The code of the format in which it is shown. */
  readonly format: number;
  /** Where it starts in a row, in slots of 8 bytes. A string of over 255 bytes has several segments. */
  readonly segments: number[];
  readonly missingValues: Uint8Array[];
  readonly missingRange?: readonly [number, number];
  valueLabels: (readonly [value: Uint8Array, label: Uint8Array])[];
}

export interface Dictionary {
  variables: Variable[];
  /** Of a row. */
  slots: number;
  encoding?: string;
  codePage?: number;
}

const [VARIABLE, VALUE_LABELS, LABELLED_VARIABLES, DOCUMENT, EXTENSION, END] = [2, 3, 4, 6, 7, 999];
const [MACHINE, LONG_NAMES, LONG_STRINGS, ENCODING, STRING_LABELS, STRING_MISSING] = [3, 13, 14, 20, 21, 22];
const CONTINUED = -1;

export function readDictionary(file: Cursor, source: string): Dictionary {
  const bySlot: (Variable | undefined)[] = [];
  const variables: Variable[] = [];
  const extensions = new Map<number, Uint8Array>();
  for (let type = file.int32(); type !== END; type = file.int32()) {
    if (type === VARIABLE) {
      const variable = readVariable(file, bySlot.length);
      bySlot.push(variable);
      if (variable) checkSize(source, 0, variables.push(variable));
    } else if (type === VALUE_LABELS) {
      readValueLabels(file, bySlot);
    } else if (type === DOCUMENT) {
      file.skip(80 * file.int32());
    } else if (type === EXTENSION) {
      extensions.set(file.int32(), file.take(file.int32() * file.int32()));
    } else {
      throw file.damage(`it has a record of the unknown type ${type}`);
    }
  }
  file.skip(4);
  const hasItsSlots = ({ segments: [start], width }: Variable, at: number): boolean =>
    start + Math.ceil((width || 8) / 8) === (variables[at + 1]?.segments[0] ?? bySlot.length);
  if (variables.length === 0 || !variables.every(hasItsSlots)) throw file.damage("its variables do not fill a row");

  const extension = (subtype: number): Cursor => file.on(extensions.get(subtype) ?? new Uint8Array());
  const joined = withSegmentsJoined(variables, pairsIn(extension(LONG_STRINGS)), file);
  const longNames = pairsIn(extension(LONG_NAMES));
  for (const variable of joined) variable.name = longNames.get(keyOf(variable.name)) ?? variable.name;
  addLongStringDetails(joined, extension(STRING_LABELS), extension(STRING_MISSING));
  const machine = extension(MACHINE);
  const [, , , , floats = 1, , , codePage] = machine.isAtEnd ? [] : machine.times(8, () => machine.int32());
  if (floats !== 1) throw file.damage("its numbers are not in the usual IEEE form");
  return { variables: joined, slots: bySlot.length, codePage, encoding: keyOf(extension(ENCODING).bytes) || undefined };
}

function keyOf(name: Uint8Array): string {
  return latin1Text(name)
    .replace(/[ \0]/g, "")
    .replace(/[a-z]/g, (letter) => letter.toUpperCase());
}

/** Nothing for a slot that continues a string. */
function readVariable(file: Cursor, slot: number): Variable | undefined {
  const [width, hasLabel, missing, printFormat] = file.times(5, () => file.int32());
  if (width < CONTINUED || width > 255 || Math.abs(missing) > 3 || missing === -1)
    throw file.damage("a variable is malformed");
  const name = file.take(8);
  const label = hasLabel ? file.takeCounted() : undefined;
  file.skip(-(label?.length ?? 0) & 3);
  const missingRange = missing < 0 ? ([file.float64(), file.float64()] as const) : undefined;
  const missingValues = file.times(missing < 0 ? -missing - 2 : missing, () => file.take(8));
  const format = (printFormat >> 16) & 255;
  return width === CONTINUED
    ? undefined
    : { name, label, width, format, segments: [slot], missingValues, missingRange, valueLabels: [] };
}

function readValueLabels(file: Cursor, bySlot: readonly (Variable | undefined)[]): void {
  const labels = file.times(file.int32(), () => {
    const [value, [length]] = [file.take(8), file.take(1)];
    const label = file.take(length);
    file.skip(-(length + 1) & 7);
    return [value, label] as const;
  });
  if (file.int32() !== LABELLED_VARIABLES) throw file.damage("some value labels belong to no variable");
  for (const slot of file.times(file.int32(), () => file.int32())) {
    const variable = bySlot[slot - 1];
    if (variable) variable.valueLabels = labels;
  }
}

/** KEY=value, with tabs between. */
function pairsIn({ bytes }: Cursor): Map<string, Uint8Array> {
  const pairs = new Map<string, Uint8Array>();
  let start = 0;
  for (const { length } of latin1Text(bytes).split("\t")) {
    const pair = bytes.subarray(start, start + length);
    const equals = pair.indexOf(61);
    if (equals > 0) pairs.set(keyOf(pair.subarray(0, equals)), pair.subarray(equals + 1));
    start += length + 1;
  }
  return pairs;
}

/** A long string is stored as one variable for each 252 bytes of its width. */
function withSegmentsJoined(
  variables: readonly Variable[],
  widths: ReadonlyMap<string, Uint8Array>,
  file: Cursor,
): Variable[] {
  const joined: Variable[] = [];
  for (let at = 0; at < variables.length; at += joined[joined.length - 1].segments.length) {
    const width = Number(keyOf(widths.get(keyOf(variables[at].name)) ?? new Uint8Array()));
    const count = width > 255 ? Math.ceil(width / 252) : 1;
    const parts = variables.slice(at, at + count);
    if (
      parts.length < count ||
      parts.slice(0, -1).some((part) => part.width < 255) ||
      (count > 1 && 255 * (count - 1) + parts[count - 1].width < width)
    )
      throw file.damage("a long string lacks some of its parts");
    joined.push(count > 1 ? { ...parts[0], width, segments: parts.map(({ segments }) => segments[0]) } : parts[0]);
  }
  return joined;
}

/** Strings of over 8 bytes have their value labels and missing values in records of their own. */
function addLongStringDetails(variables: readonly Variable[], labels: Cursor, missing: Cursor): void {
  const strings = new Map(
    variables.filter(({ width }) => width > 0).map((variable) => [keyOf(variable.name), variable]),
  );
  while (!labels.isAtEnd) {
    const variable = strings.get(keyOf(labels.takeCounted()));
    labels.skip(4);
    const pairs = labels.times(labels.int32(), () => [labels.takeCounted(), labels.takeCounted()] as const);
    if (variable) variable.valueLabels = pairs;
  }
  while (!missing.isAtEnd) {
    const variable = strings.get(keyOf(missing.takeCounted()));
    const [[count], length] = [missing.take(1), missing.int32()];
    const values = missing.times(count, () => {
      // Older versions of PSPP and ReadStat repeat the length before each value.
      if (missing.on(missing.bytes, missing.at).int32() === length) missing.skip(4);
      return missing.take(length);
    });
    variable?.missingValues.push(...values);
  }
}
