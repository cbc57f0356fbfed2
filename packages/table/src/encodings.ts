import { option, quote, say, VarblindError } from "@varblind/wording";

export type Decoder = Pick<TextDecoder, "decode" | "encoding" | "fatal">;

/**
 * The characters that windows-1252 has for the bytes 0x80 to 0x9f, which Node 20's TextDecoder gets wrong.
 * iconv-lite has them right, but it needs Node's Buffer, and this code also runs in browsers.
 */
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

/** The upper halves of two code pages of DOS, which no TextDecoder knows. */
const DOS_PAGES: Record<string, string> = {
  437: "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\xa0",
  850: "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜø£Ø×ƒáíóúñÑªº¿®¬½¼¡«»░▒▓│┤ÁÂÀ©╣║╗╝¢¥┐└┴┬├─┼ãÃ╚╔╩╦╠═╬¤ðÐÊËÈıÍÎÏ┘┌█▄¦Ì▀ÓßÔÒõÕµþÞÚÛÙýÝ¯´\xad±‗¾¶§÷¸°¨·¹³²■\xa0",
};

export function encodingByMark(head: Uint8Array): string | undefined {
  if (head[0] === 0xef && head[1] === 0xbb && head[2] === 0xbf) return "utf-8";
  if (head[0] === 0xff && head[1] === 0xfe) return "utf-16le";
  return head[0] === 0xfe && head[1] === 0xff ? "utf-16be" : undefined;
}

/** By the byte-order mark, or by the zero bytes that UTF-16 has in all digits and separators. */
export function markedEncoding(head: Uint8Array): string | undefined {
  const byMark = encodingByMark(head);
  if (byMark) return byMark;
  const [even, odd] = [0, 1].map((side) => head.filter((byte, at) => byte === 0 && at % 2 === side).length);
  if (Math.abs(odd - even) <= head.length / 8) return undefined;
  return odd > even ? "utf-16le" : "utf-16be";
}

export function decodeWith(decoder: Decoder, bytes?: Uint8Array, stream = false): string {
  const text = decoder.decode(bytes, { stream });
  if (decoder.encoding !== "windows-1252") return text;
  return text.replace(/[\x80-\x9f]/g, (control) => WINDOWS_1252[control.charCodeAt(0) - 0x80]);
}

export function decoderFor(encoding: string, head: Uint8Array, fatal: boolean): Decoder {
  const label = encoding
    .toLowerCase()
    .replace(/^utf[-_]?8([-_]?(sig|bom))?$/, "utf-8")
    .replace(/^utf[-_]?16[-_]?/, "utf-16")
    .replace(/^latin[-_]/, "latin");
  const upperHalf = DOS_PAGES[/^(?:cp|ibm|dos)[-_]?(\d+)$/.exec(label)?.[1] ?? ""];
  const characterOf = (byte: number): string => (byte < 128 ? String.fromCharCode(byte) : upperHalf[byte - 128]);
  if (upperHalf)
    return { encoding: label, fatal, decode: (bytes) => Array.from((bytes ?? []) as Uint8Array, characterOf).join("") };
  try {
    return new TextDecoder((label === "utf-16" && markedEncoding(head)) || label, { fatal });
  } catch {
    const examples = "utf-8, utf-16, windows-1252, windows-1250, macintosh or shift_jis";
    throw new VarblindError(
      "bad-option",
      say`${option("encoding")}: ${quote(encoding)} is unknown. Give one such as ${examples}.`,
    );
  }
}
