import { Parser } from "saxen";
import { MAX_LINE_LENGTH } from "../limits.ts";
import { checkNotStopped, type Reading } from "../options.ts";
import { damagedWorkbook, type ZipArchive } from "./zip.ts";

export type Attributes = Readonly<Record<string, string | undefined>>;

/** Hears of a document's elements, by their names without a namespace prefix. */
export interface XmlListener {
  open(name: string, attributes: () => Attributes): void;
  close?(name: string): void;
  text?(text: string): void;
  /** Asked between pieces. True leaves the rest of the part unread. */
  hasEnough?(): boolean;
}

const ENTITIES: Record<string, string> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };

/** saxen has its own, which cuts characters beyond U+FFFF in half. */
function decodeEntities(text: string): string {
  if (!text.includes("&")) return text;
  return text.replace(/&(?:#(\d+|x[\da-fA-F]+)|(amp|lt|gt|quot|apos));/g, (_, code?: string, name?: string) =>
    name ? ENTITIES[name] : String.fromCodePoint(Math.min(Number(`0${code}`), 0x10ffff)),
  );
}

function localName(name: string): string {
  return name.slice(name.indexOf(":") + 1);
}

/** Streams one part through the listener. */
export async function scanPart(zip: ZipArchive, part: string, listener: XmlListener, reading: Reading): Promise<void> {
  let fault: string | undefined;
  const parser = new Parser();
  parser.on("openTag", (name, attributes) => listener.open(localName(name), () => attributes() || {}));
  parser.on("closeTag", (name) => listener.close?.(localName(name)));
  parser.on("text", (text) => listener.text?.(decodeEntities(text)));
  parser.on("cdata", (text) => listener.text?.(text));
  parser.on("error", ({ message }) => {
    fault ??= message;
  });
  let decoder: TextDecoder | undefined;
  let rest = "";
  for await (const piece of zip.read(part)) {
    checkNotStopped(reading);
    decoder ??= new TextDecoder({ 255: "utf-16le", 254: "utf-16be" }[piece[0]] ?? "utf-8");
    // saxen misreads a piece that ends inside an attribute with a ">", so pieces end before a tag.
    const text = decoder.decode(piece, { stream: true });
    const end = text.lastIndexOf("<");
    if (end >= 0) parser.write(rest + text.slice(0, end));
    rest = end < 0 ? rest + text : text.slice(end);
    if (rest.length > MAX_LINE_LENGTH) fault ??= "a text has no end";
    if (fault) break;
    if (listener.hasEnough?.()) return;
  }
  parser.write(rest);
  parser.end();
  if (fault) throw damagedWorkbook(reading, `its part ${part} is not sound XML: ${fault}`);
}

/** The elements of a small part, in order, with their attributes decoded and without namespace prefixes. */
export async function elementsOf(
  zip: ZipArchive,
  part: string,
  names: readonly string[],
  reading: Reading,
): Promise<{ name: string; parent?: string; attributes: Attributes }[]> {
  const elements: { name: string; parent?: string; attributes: Attributes }[] = [];
  const ancestors: string[] = [];
  const open: XmlListener["open"] = (name, given) => {
    if (names.includes(name)) {
      const attributes = Object.entries(given()).map(([key, value = ""]) => [localName(key), decodeEntities(value)]);
      elements.push({ name, parent: ancestors.at(-1), attributes: Object.fromEntries(attributes) });
    }
    ancestors.push(name);
  };
  await scanPart(zip, part, { open, close: () => void ancestors.pop() }, reading);
  return elements;
}
