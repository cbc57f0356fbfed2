// A frame is one line of JSON, `{ doubles, body }`, and then so many doubles in the machine's byte order. In the body,
// `{ "$doubles": [start, length] }` stands for some of them, and `{ "$bytes": base64 }` for a file's bytes.

interface Header {
  readonly doubles: number;
  readonly body: unknown;
}

const NEWLINE = 10;

/** Reads lines and bytes from one stream. Both give nothing once it has ended. */
export class FrameReader {
  private rest: Buffer = Buffer.alloc(0);

  constructor(private readonly chunks: AsyncIterator<Buffer>) {}

  async header(): Promise<Header | undefined> {
    const pieces: Buffer[] = [];
    while (!this.rest.includes(NEWLINE)) {
      pieces.push(this.take(this.rest.length));
      if (!(await this.refill())) return undefined;
    }
    pieces.push(this.take(this.rest.indexOf(NEWLINE) + 1));
    return JSON.parse(Buffer.concat(pieces).toString());
  }

  async doubles(count: number): Promise<Float64Array | undefined> {
    const bytes = new Uint8Array(8 * count);
    for (let filled = 0; filled < bytes.length; ) {
      if (this.rest.length === 0 && !(await this.refill())) return undefined;
      const piece = this.take(bytes.length - filled);
      bytes.set(piece, filled);
      filled += piece.length;
    }
    return new Float64Array(bytes.buffer);
  }

  private take(most: number): Buffer {
    const piece = this.rest.subarray(0, most);
    this.rest = this.rest.subarray(piece.length);
    return piece;
  }

  private async refill(): Promise<boolean> {
    const { done, value } = await this.chunks.next();
    if (!done) this.rest = value;
    return !done;
  }
}

/** The body with its numbers in place. They are views, and no copies. */
export function withDoubles(body: unknown, doubles: Float64Array): unknown {
  if (typeof body !== "object" || body === null) return body;
  if (Array.isArray(body)) return body.map((item) => withDoubles(item, doubles));
  const { $doubles: span, $bytes: base64 } = body as { $doubles?: [number, number]; $bytes?: string };
  if (span) return doubles.subarray(span[0], span[0] + span[1]);
  if (base64 !== undefined) return Buffer.from(base64, "base64");
  return Object.fromEntries(Object.entries(body).map(([key, item]) => [key, withDoubles(item, doubles)]));
}

/** In ASCII, so that it reads the same in any locale. */
export function lineOf(header: Header): string {
  const escaped = (letter: string): string => `\\u${letter.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return `${JSON.stringify(header).replace(/[\u007f-\uffff]/g, escaped)}\n`;
}
