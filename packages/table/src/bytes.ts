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

/** By their first bytes, or by the end of their name. A remedy has FILE for that name. */
const OTHER_FORMATS: [signature: RegExp, what: string, remedy?: string][] = [
  [/^\xd0\xcf.\xe0/, "an old (.xls) or password-protected workbook"],
  [/^ARROW1\W/, "an Arrow file"],
  [/^.{8}ENCRYPTEDSAV/s, "an SPSS file with a password", "Save it without one."],
  [
    /^\x89HDF/,
    "an HDF5 file, such as AnnData's .h5ad",
    'Use the Python package: varblind.select(anndata.read_h5ad("FILE"), label="leiden", against="labels")',
  ],
  [
    /^%%MatrixMarket/i,
    "a Matrix Market (.mtx) file",
    'In Python, with genes in its rows: pandas.DataFrame(scipy.io.mmread("FILE").T.toarray()).add_prefix("V").to_csv("table.csv")',
  ],
  [
    /^(<stata_dta>|[n-s][^\P{Cc}\t\n\r]{3})/u,
    "a Stata file (.dta)",
    'In Python: pandas.read_stata("FILE").to_csv("table.csv", index=False)',
  ],
  [/^RDX\d\nX\n/, "an R data file (.RData)", 'Use the R package: varblind::select_variables(get(load("FILE")))'],
  [
    /^X\n\W{3}|^(BZh|\xfd7zXZ).*\.rds$/is,
    "an R data file (.rds)",
    'Use the R package: varblind::select_variables(readRDS("FILE"))',
  ],
  [/^%PDF-/, "a PDF"],
  [/^(BZh\d1AY|\xfd7zXZ|\(\xb5\/\xfd|7z\xbc\xaf)/, "packed, and not with gzip"],
  [/^(\xef\xbb\xbf)?\s*<(\?xml|!doctype html|html)/i, "HTML or XML"],
];

const SIGNATURES = { xlsx: /^PK\cC\cD/, parquet: /^PAR1\cU/, spss: /^\$FL[23]/ };

/** Unpacks gzip, keeps to the limit on size, and tells from the first bytes what they are. */
export async function openBytes(
  packed: Bytes,
  reading: Reading,
): Promise<{ bytes: Bytes; head: Uint8Array; format?: string }> {
  const [first, second] = await collect(packed(), 2);
  const isGzip = first === 0x1f && second === 0x8b;
  const damage = (): Error => badFile(reading, "is a damaged gzip file", "Fetch or pack it again.");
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
  const [, what, remedy = "Save it as CSV or xlsx."] =
    OTHER_FORMATS.find(([signature]) => signature.test(start + reading.name)) ?? [];
  if (what)
    throw badFile(
      reading,
      `is ${what}`,
      remedy.replace('"FILE"', () => JSON.stringify(reading.name)),
    );
  return { bytes, head, format: Object.entries(SIGNATURES).find(([, signature]) => signature.test(start))?.[0] };
}

/** `damage` gives the error for bytes that do not unpack. A failure to get the bytes is passed on as it is. */
export async function* gunzip(
  packed: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
  damage: () => Error,
  format: "gzip" | "deflate" = "gzip",
): AsyncIterable<Uint8Array> {
  const { readable, writable } = new DecompressionStream(format);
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
  } catch {
    throw sourceFailure ?? damage();
  } finally {
    await succeeds(reader.cancel());
  }
}
