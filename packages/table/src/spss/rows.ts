// The data record: plain, or as commands of one byte, which a .zsav file also packs with zlib.
import { bytesOf, collect, gunzip } from "../bytes.ts";
import { checkBytes, MAX_HELD_BYTES } from "../limits.ts";
import type { Cursor } from "./cursor.ts";

const SYSTEM_MISSING = -Number.MAX_VALUE;
const [PADDING, END, STORED, SPACES, MISSING] = [0, 252, 253, 254, 255];

/** The rows that the bytes really hold. */
export interface Rows {
  readonly count: number;
  /** Each row in turn. The same bytes are filled anew for the next. */
  each(): Iterable<DataView>;
}

export function plainRows({ bytes, at }: Cursor, slots: number): Rows {
  const count = Math.floor((bytes.length - at) / (8 * slots));
  return {
    count,
    *each() {
      for (let row = 0; row < count; row++)
        yield new DataView(bytes.buffer, bytes.byteOffset + at + 8 * slots * row, 8 * slots);
    },
  };
}

/** Eight commands are followed by the slots that they do not describe themselves. A small number is its command less the `bias`. */
export function compressedRows({ bytes, view, at: start, isLittleEndian }: Cursor, slots: number, bias: number): Rows {
  let filled = 0;
  for (let block = start, next = start; block + 8 <= bytes.length; block = next) {
    next = block + 8;
    for (let at = block; at < block + 8; at++) {
      if (bytes[at] === STORED) next += 8;
      if (bytes[at] === END) next = Infinity;
      if (bytes[at] !== PADDING && next <= bytes.length) filled++;
    }
  }
  const count = Math.floor(filled / slots);
  const row = new DataView(new ArrayBuffer(8 * slots));
  const reader = (): (() => void) => {
    let [at, blockEnd, stored] = [start, start, start];
    return () => {
      for (let slot = 0; slot < row.byteLength; ) {
        if (at === blockEnd) {
          at = stored;
          blockEnd = stored += 8;
        }
        const command = bytes[at++];
        if (command === PADDING) continue;
        if (command === STORED || command === SPACES) {
          row.setInt32(slot, command === STORED ? view.getInt32(stored) : 0x20202020);
          row.setInt32(slot + 4, command === STORED ? view.getInt32(stored + 4) : 0x20202020);
          if (command === STORED) stored += 8;
        } else {
          row.setFloat64(slot, command === MISSING ? SYSTEM_MISSING : command - bias, isLittleEndian);
        }
        slot += 8;
      }
    };
  };
  return {
    count,
    *each() {
      const fillRow = reader();
      for (let done = 0; done < count; done++) {
        fillRow();
        yield row;
      }
    },
  };
}

/** The blocks of a .zsav file, unpacked and joined. A trailer lists their lengths. */
export async function unpackBlocks(file: Cursor, source: string): Promise<Cursor> {
  const [, trailerStart] = file.times(3, () => file.int64());
  const trailer = file.on(file.bytes, trailerStart);
  trailer.skip(20);
  const blocks = trailer.times(trailer.int32(), () => {
    trailer.skip(16);
    return { length: trailer.int32(), packed: file.take(trailer.int32()) };
  });
  checkBytes(
    source,
    blocks.reduce((total, { length }) => total + Math.abs(length), 0),
    MAX_HELD_BYTES,
  );
  const parts: Uint8Array[] = [];
  for (const { length, packed } of blocks) {
    const part = await collect(
      gunzip([packed], () => file.damage("a packed block does not unpack"), "deflate"),
      Math.abs(length) + 1,
    );
    if (part.length !== length) throw file.damage("a packed block has the wrong length");
    parts.push(part);
  }
  return file.on(await collect(bytesOf(parts)()));
}
