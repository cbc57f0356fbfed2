import { badFile, type Reading } from "../options.ts";

/** Reads through an SPSS file in its byte order. Every length is checked against the bytes that are there. */
export class Cursor {
  readonly view: DataView;

  constructor(
    readonly bytes: Uint8Array,
    readonly isLittleEndian: boolean,
    private readonly reading: Reading,
    public at = 0,
  ) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  get isAtEnd(): boolean {
    return this.at >= this.bytes.length;
  }

  /** A cursor of the same file on other bytes. */
  on(bytes: Uint8Array, at = 0): Cursor {
    return new Cursor(bytes, this.isLittleEndian, this.reading, at);
  }

  damage(cause: string): Error {
    return badFile(this.reading, `is a damaged SPSS file (${cause})`, "Fetch or save it again.");
  }

  take(length: number): Uint8Array {
    return this.bytes.subarray(this.skip(length), this.at);
  }

  /** As many bytes as the next integer says. */
  takeCounted(): Uint8Array {
    return this.take(this.int32());
  }

  int32(): number {
    return this.view.getInt32(this.skip(4), this.isLittleEndian);
  }

  int64(): number {
    return Number(this.view.getBigInt64(this.skip(8), this.isLittleEndian));
  }

  float64(): number {
    return this.view.getFloat64(this.skip(8), this.isLittleEndian);
  }

  /** Reads so many items, of which each takes at least a byte. */
  times<Item>(count: number, read: () => Item): Item[] {
    const items: Item[] = [];
    while (items.length < count) items.push(read());
    return items;
  }

  /** Gives the position from which it skipped. */
  skip(length: number): number {
    if (length < 0 || this.at < 0 || this.at + length > this.bytes.length) throw this.damage("it ends too early");
    this.at += length;
    return this.at - length;
  }
}
