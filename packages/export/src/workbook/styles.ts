interface Look {
  readonly size?: number;
  readonly isBold?: boolean;
  readonly color?: string;
  readonly fill?: string;
  readonly hasBorder?: boolean;
  readonly align?: "left" | "center" | "right";
  readonly wraps?: boolean;
  /** A number format: the built-in 2 has two decimals, 10 is a percentage, 11 has an exponent, and 49 is text. */
  readonly format?: number;
}

const [INK, MUTED, BLUE, RED] = ["1C1F23", "5B6470", "0B5C8A", "A4262C"];

const FOUR_DECIMALS = 164;

/** The first is that of a cell without a style. */
const LOOKS = {
  plain: {},
  title: { size: 16, isBold: true, color: BLUE },
  section: { size: 12, isBold: true, color: BLUE },
  note: { color: MUTED },
  paragraph: { wraps: true },
  heading: { isBold: true, color: "FFFFFF", fill: BLUE, hasBorder: true, align: "left", wraps: true },
  text: { hasBorder: true, align: "left", wraps: true },
  entry: { fill: "FFF9E5", hasBorder: true, align: "center" },
  textEntry: { fill: "FFF9E5", hasBorder: true, align: "center", format: 49 },
  percentEntry: { fill: "FFF9E5", hasBorder: true, align: "center", format: 10 },
  result: { size: 12, isBold: true, fill: "E3F1F8", hasBorder: true, align: "left", wraps: true },
  group: { isBold: true, fill: "E3F1F8", hasBorder: true, align: "left" },
  problem: { color: RED, hasBorder: true },
  score: { hasBorder: true, format: 2 },
  number: { hasBorder: true },
  fraction: { hasBorder: true, format: FOUR_DECIMALS },
  tiny: { hasBorder: true, format: 11 },
} satisfies Record<string, Look>;

export type Style = keyof typeof LOOKS;

const NAMES = Object.keys(LOOKS);

export function styleIndex(style: Style): number {
  return NAMES.indexOf(style);
}

function listOf(tag: string, items: readonly string[]): string {
  return `<${tag} count="${items.length}">${items.join("")}</${tag}>`;
}

const looks: readonly Look[] = Object.values(LOOKS);
const fontOf = ({ size = 11, isBold, color = INK }: Look): string =>
  `<font>${isBold ? "<b/>" : ""}<sz val="${size}"/><color rgb="FF${color}"/><name val="Calibri"/><family val="2"/></font>`;
const fillOf = (pattern: string, color?: string): string =>
  `<fill><patternFill patternType="${pattern}">${color ? `<fgColor rgb="FF${color}"/><bgColor rgb="FF${color}"/>` : ""}</patternFill></fill>`;
const edges = ["left", "right", "top", "bottom"].map(
  (side) => `<${side} style="thin"><color rgb="FFD5D9DF"/></${side}>`,
);

/** Each look has a font and a fill of its own. The format reserves the first two fills. */
function formatOf({ fill, hasBorder, align, wraps, format = 0 }: Look, at: number): string {
  const parts = `numFmtId="${format}" fontId="${at}" fillId="${fill ? at + 2 : 0}" borderId="${hasBorder ? 1 : 0}" xfId="0"`;
  const applied = ["NumberFormat", "Font", "Fill", "Border", "Alignment"].map((part) => `apply${part}="1"`).join(" ");
  return `<xf ${parts} ${applied}><alignment horizontal="${align ?? "general"}" vertical="center" wrapText="${wraps ? 1 : 0}"/></xf>`;
}

export const STYLES_XML: string = [
  listOf("numFmts", [`<numFmt numFmtId="${FOUR_DECIMALS}" formatCode="0.0000"/>`]),
  listOf("fonts", looks.map(fontOf)),
  listOf("fills", [
    fillOf("none"),
    fillOf("gray125"),
    ...looks.map(({ fill }) => fillOf(fill ? "solid" : "none", fill)),
  ]),
  listOf("borders", ["<border/>", `<border>${edges.join("")}</border>`]),
  listOf("cellStyleXfs", ['<xf numFmtId="0" fontId="0" fillId="0" borderId="0"/>']),
  listOf("cellXfs", looks.map(formatOf)),
  listOf("cellStyles", ['<cellStyle name="Normal" xfId="0" builtinId="0"/>']),
  listOf("dxfs", [`<dxf><font><color rgb="FF${RED}"/></font>${fillOf("solid", "FDE0E0")}</dxf>`]),
].join("");
