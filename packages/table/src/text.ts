import { checkSize } from "@varblind/core";
import { option, say } from "@varblind/wording";
import type { Bytes } from "./bytes.ts";
import { type Decoder, decoderFor, decodeWith, markedEncoding } from "./encodings.ts";
import { MAX_LINE_LENGTH, tooLong } from "./limits.ts";
import { badFile, badLine, type Reading } from "./options.ts";

/** Decoded text in which every line ends in "\n". */
export interface Text {
  /** Pieces from the start, of any length. */
  pieces(): AsyncIterable<string>;
  /** About how many rows it holds: its lines that are not blank and do not start inside quotes. */
  readonly rows: number;
  /** The first line that is longer than the limit, if any. */
  readonly overlongLine?: number;
}

class Undecodable extends Error {}

/** Goes through the whole file once, which settles its encoding and tells its size before any cell is stored. */
export async function openText(bytes: Bytes, head: Uint8Array, reading: Reading): Promise<Text> {
  const stated = reading.encoding ?? markedEncoding(head);
  const attempt = async (encoding: string, fatal = true): Promise<Text | undefined> => {
    const pieces = (): AsyncIterable<string> => withPlainLineEnds(decode(bytes(), decoderFor(encoding, head, fatal)));
    try {
      return { pieces, ...(await survey(pieces(), reading)) };
    } catch (error) {
      if (error instanceof Undecodable) return undefined;
      throw error;
    }
  };
  const text = await attempt(stated ?? "utf-8");
  if (text) return text;
  if (stated) throw badFile(reading, `is not valid ${stated}`, say`Give its encoding with ${option("encoding")}.`);
  const preferred = reading.preferred?.encoding && (await attempt(reading.preferred.encoding));
  if (preferred) return preferred;
  const isDamaged = await isMostlyUtf8(bytes());
  const finding = isDamaged
    ? "has stray bytes in its UTF-8, which were read as \ufffd"
    : "is not UTF-8, and was read as windows-1252";
  reading.warn("encoding-assumed", say`The file ${finding}. If text looks wrong, give ${option("encoding")}.`);
  return (await attempt(isDamaged ? "utf-8" : "windows-1252", false)) as Text;
}

async function isMostlyUtf8(bytes: AsyncIterable<Uint8Array>): Promise<boolean> {
  let lead = 0;
  for await (const piece of decode(bytes, new TextDecoder())) {
    for (const [character] of piece.matchAll(/[\x80-\uffff]/g)) lead += character === "\ufffd" ? -1 : 1;
  }
  return lead > 0;
}

async function* decode(bytes: AsyncIterable<Uint8Array>, decoder: Decoder): AsyncIterable<string> {
  // Node decodes UTF-8 many times as fast where it is not told to stream. No character can cross an ASCII byte.
  const whole =
    decoder.encoding === "utf-8" ? new TextDecoder("utf-8", { fatal: decoder.fatal, ignoreBOM: true }) : undefined;
  let endedInAscii = false;
  const piece = (part?: Uint8Array): string => {
    const followsAscii = endedInAscii;
    endedInAscii = (part?.at(-1) ?? 0x80) < 0x80;
    try {
      if (whole && followsAscii && endedInAscii) return whole.decode(part);
      return decodeWith(decoder, part, part !== undefined);
    } catch {
      throw new Undecodable();
    }
  };
  for await (const part of bytes) yield piece(part);
  yield piece();
}

/** Also drops the Ctrl-Z with which old Windows programs end a file. */
async function* withPlainLineEnds(pieces: AsyncIterable<string>): AsyncIterable<string> {
  let held = "";
  for await (const piece of pieces) {
    const text = held + piece;
    held = text.endsWith("\r") || text.endsWith("\x1a") ? text.slice(-1) : "";
    const ready = held ? text.slice(0, -1) : text;
    yield ready.includes("\r") ? ready.replace(/\r\n?/g, "\n") : ready;
  }
  yield "\n";
}

async function survey(pieces: AsyncIterable<string>, reading: Reading): Promise<Omit<Text, "pieces">> {
  let lines = 0;
  let rows = 0;
  let length = 0;
  let isQuoted = false;
  let overlongLine: number | undefined;
  for await (const piece of pieces) {
    let nextQuote = piece.indexOf('"');
    const zero = piece.indexOf("\0");
    for (let start = 0; start <= piece.length; ) {
      const lineEnd = piece.indexOf("\n", start);
      const end = lineEnd < 0 ? piece.length : lineEnd;
      if (zero >= 0 && zero < end) {
        const remedy = say`Save it as CSV or xlsx or, if it is text, give its ${option("encoding")}.`;
        throw badLine(reading, lines + 1, "it has a zero byte, so this is not text", remedy);
      }
      for (; nextQuote >= 0 && nextQuote < end; nextQuote = piece.indexOf('"', nextQuote + 1)) isQuoted = !isQuoted;
      length += end - start;
      if (length > MAX_LINE_LENGTH) overlongLine ??= lines + 1;
      start = end + 1;
      if (lineEnd < 0) break;
      if (length > 0 && !isQuoted) rows++;
      lines++;
      length = 0;
    }
    checkSize(reading.name, lines, 1);
  }
  return { rows, overlongLine };
}

export function checkLineLengths({ overlongLine }: Text, { name }: Reading): void {
  if (overlongLine !== undefined) throw tooLong(name, overlongLine, "line");
}

/** The text in blocks of whole lines, each without its last line end. */
export async function* blocksOf(text: Text): AsyncIterable<string> {
  let rest = "";
  for await (const piece of text.pieces()) {
    const end = piece.lastIndexOf("\n");
    // Joining gives one flat string, which is faster to read than a sum.
    if (end >= 0) yield [rest, piece.slice(0, end)].join("");
    rest = end < 0 ? rest + piece : piece.slice(end + 1);
  }
}
