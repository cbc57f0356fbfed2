import { messageOf } from "@varblind/wording";
import { checkBytes, MAX_STREAMED_BYTES } from "./limits.ts";
import { badFile, checkNotStopped, type Reading } from "./options.ts";

/** Gives the bytes from the start, as often as it is called. A file is gone through more than once. */
export type Bytes = () => AsyncIterable<Uint8Array>;

export const CHUNK_BYTES = 1 << 18;
const HEAD_BYTES = 4096;

export function bytesOf(parts: readonly Uint8Array[]): Bytes {
  return async function* () {
    for (const part of parts) {
      for (let start = 0; start < part.length; start += CHUNK_BYTES) yield part.subarray(start, start + CHUNK_BYTES);
    }
  };
}

/** All the bytes, or the first `most`. */
export async function collect(bytes: AsyncIterable<Uint8Array>, most = Infinity): Promise<Uint8Array<ArrayBuffer>> {
  const parts: Uint8Array[] = [];
  let length = 0;
  for await (const part of bytes) {
    parts.push(part.subarray(0, Math.min(part.length, most - length)));
    length = Math.min(most, length + part.length);
    if (length === most) break;
  }
  const whole = new Uint8Array(length);
  parts.reduce((at, part) => {
    whole.set(part, at);
    return at + part.length;
  }, 0);
  return whole;
}

const OTHER_FORMATS: [signature: RegExp, what: string][] = [
  [/^\xd0\xcf.\xe0/, "an old (.xls) or password-protected workbook"],
  [/^ARROW1\W/, "an Arrow file"],
  [/^\$FL[23]/, "an SPSS file"],
  [/^(<stata_dta>|[n-s][^\P{Cc}\t\n\r]{3})/u, "a Stata file"],
  [/^(RDX\d\n)?X\n\W{3}/, "an R data file"],
  [/^%PDF-/, "a PDF"],
  [/^(BZh\d1AY|\xfd7zXZ|\(\xb5\/\xfd|7z\xbc\xaf)/, "packed, and not with gzip"],
  [/^(\xef\xbb\xbf)?\s*<(\?xml|!doctype html|html)/i, "HTML or XML"],
];

/** Unpacks gzip, keeps to the limit on size, and tells from the first bytes what they are. */
export async function openBytes(
  packed: Bytes,
  reading: Reading,
): Promise<{ bytes: Bytes; head: Uint8Array; isZip: boolean; isParquet: boolean }> {
  const [first, second] = await collect(packed(), 2);
  const isGzip = first === 0x1f && second === 0x8b;
  const damage = (cause: string): Error =>
    badFile(reading, undefined, `is a damaged gzip file (${cause})`, "Fetch or pack it again.");
  const bytes: Bytes = async function* () {
    let length = 0;
    for await (const part of isGzip ? gunzip(packed(), damage) : packed()) {
      checkNotStopped(reading);
      length += part.length;
      checkBytes(reading.name, length, MAX_STREAMED_BYTES);
      yield part;
    }
  };
  const head = await collect(bytes(), HEAD_BYTES);
  const start = String.fromCharCode(...head.subarray(0, 64));
  const other = OTHER_FORMATS.find(([signature]) => signature.test(start));
  if (other) throw badFile(reading, undefined, `is ${other[1]}`, "Save it as CSV or xlsx.");
  return { bytes, head, isZip: start.startsWith("PK\x03\x04"), isParquet: start.startsWith("PAR1\x15") };
}

/** `damage` gives the error for bytes that do not unpack. A failure to get the bytes is passed on as it is. */
export async function* gunzip(
  packed: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
  damage: (cause: string) => Error,
): AsyncIterable<Uint8Array> {
  const { readable, writable } = new DecompressionStream("gzip");
  const writer = writable.getWriter();
  const reader = readable.getReader();
  // Whatever goes wrong in writing shows again in reading.
  const succeeds = (step: Promise<void>): Promise<boolean> =>
    step.then(
      () => true,
      () => false,
    );
  const feed = async (): Promise<void> => {
    // Small pieces, because each may unpack to a thousand times its size before any of it is read.
    for await (const part of packed) {
      for (let at = 0; at < part.length; at += 1 << 14) {
        if (!(await succeeds(writer.write(new Uint8Array(part.subarray(at, at + (1 << 14))))))) return;
      }
    }
    await succeeds(writer.close());
  };
  let sourceFailure: unknown;
  feed().catch((error: unknown) => {
    sourceFailure = error;
    return succeeds(writer.abort(error));
  });
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
  } catch (error) {
    throw sourceFailure ?? damage(messageOf((error as Error).cause ?? error));
  } finally {
    await succeeds(reader.cancel());
  }
}
