import type { VarblindError } from "@varblind/wording";
import { gunzip } from "../bytes.ts";
import { checkBytes, MAX_HELD_BYTES } from "../limits.ts";
import { badFile, type Reading } from "../options.ts";

const END_RECORD = 0x06054b50;
const END_LOCATOR_64 = 0x07064b50;
const DIRECTORY_ENTRY = 0x02014b50;
const LOCAL_HEADER = 0x04034b50;
/** A field with this value is given in the entry's zip64 extra field instead. */
const IN_ZIP64 = 0xffffffff;
const STORED = 0;
const DEFLATED = 8;
const GZIP_HEADER = Uint8Array.of(0x1f, 0x8b, DEFLATED, 0, 0, 0, 0, 0, 0, 0);
const LONGEST_STORED_BLOCK = 0xffff;

interface Entry {
  readonly method: number;
  readonly checksum: number;
  readonly size: number;
  readonly packedSize: number;
  readonly offset: number;
}

export function damagedWorkbook(reading: Reading, what: string): VarblindError {
  const remedy = "Fetch it again, or open it in a spreadsheet and save it anew.";
  return badFile(reading, `is a damaged workbook (${what})`, remedy);
}

/** The parts of a zip archive (PKWARE's APPNOTE 6.3), by names in any case. */
export class ZipArchive {
  private readonly entries = new Map<string, Entry>();

  constructor(
    private readonly bytes: Uint8Array,
    private readonly reading: Reading,
  ) {
    let at = this.directoryStart();
    while (this.integer(at, 4) === DIRECTORY_ENTRY) at = this.readEntry(at);
  }

  has(name: string): boolean {
    return this.entries.has(name.toLowerCase());
  }

  /** A part's bytes. They pass through the platform's gzip reader, which is fast and verifies size and checksum. */
  async *read(name: string): AsyncIterable<Uint8Array> {
    const entry = this.entries.get(name.toLowerCase());
    if (!entry) throw damagedWorkbook(this.reading, `its part ${name} is missing`);
    checkBytes(this.reading.name, entry.size, MAX_HELD_BYTES);
    const damage = (): VarblindError => damagedWorkbook(this.reading, `its part ${name} is corrupted`);
    let length = 0;
    for await (const piece of gunzip(this.asGzip(entry), damage)) {
      length += piece.length;
      if (length > entry.size) throw damage();
      yield piece;
    }
  }

  private asGzip({ method, checksum, size, packedSize, offset }: Entry): Uint8Array[] {
    if (this.integer(offset, 4) !== LOCAL_HEADER) throw damagedWorkbook(this.reading, "its directory is corrupted");
    if (method !== STORED && method !== DEFLATED) {
      const remedy = "Open it in a spreadsheet and save it anew, or save it as CSV.";
      throw badFile(this.reading, `is packed by the unusual zip method ${method}`, remedy);
    }
    const start = offset + 30 + this.integer(offset + 26, 2) + this.integer(offset + 28, 2);
    const packed = this.bytes.subarray(start, start + packedSize);
    const trailer = new DataView(new ArrayBuffer(8));
    trailer.setUint32(0, checksum, true);
    trailer.setUint32(4, size, true);
    return [GZIP_HEADER, ...(method === STORED ? storedBlocks(packed) : [packed]), new Uint8Array(trailer.buffer)];
  }

  private directoryStart(): number {
    let end = this.bytes.length - 22;
    while (end >= 0 && this.integer(end, 4) !== END_RECORD) end--;
    if (end < 0) throw damagedWorkbook(this.reading, "it is cut off");
    const isZip64 = end >= 20 && this.integer(end - 20, 4) === END_LOCATOR_64;
    return isZip64 ? this.integer(this.integer(end - 12, 8) + 48, 8) : this.integer(end + 16, 4);
  }

  /** Gives the position of the next entry. */
  private readEntry(at: number): number {
    const nameEnd = at + 46 + this.integer(at + 28, 2);
    const extrasEnd = nameEnd + this.integer(at + 30, 2);
    let extra = nameEnd;
    while (extra < extrasEnd && this.integer(extra, 2) !== 1) extra += 4 + this.integer(extra + 2, 2);
    let wideFields = 0;
    const [size, packedSize, offset] = [24, 20, 42].map((field) => {
      const value = this.integer(at + field, 4);
      return value === IN_ZIP64 ? this.integer(extra + 4 + 8 * wideFields++, 8) : value;
    });
    const name = new TextDecoder().decode(this.bytes.subarray(at + 46, nameEnd));
    const entry = { method: this.integer(at + 10, 2), checksum: this.integer(at + 16, 4), size, packedSize, offset };
    this.entries.set(name.replaceAll("\\", "/").replace(/^\//, "").toLowerCase(), entry);
    return extrasEnd + this.integer(at + 32, 2);
  }

  /** Little-endian. */
  private integer(at: number, bytes: number): number {
    if (at + bytes > this.bytes.length) throw damagedWorkbook(this.reading, "its directory is corrupted");
    let value = 0;
    for (let byte = bytes - 1; byte >= 0; byte--) value = 256 * value + this.bytes[at + byte];
    return value;
  }
}

/** Bytes as a deflate stream that does not compress them (RFC 1951, 3.2.4). */
function storedBlocks(bytes: Uint8Array): Uint8Array[] {
  const header = (isLast: boolean, length: number): Uint8Array =>
    Uint8Array.of(Number(isLast), length, length >> 8, ~length, ~length >> 8);
  const blocks: Uint8Array[] = [];
  for (let start = 0; start < bytes.length; start += LONGEST_STORED_BLOCK) {
    const block = bytes.subarray(start, start + LONGEST_STORED_BLOCK);
    blocks.push(header(false, block.length), block);
  }
  return [...blocks, header(true, 0)];
}
