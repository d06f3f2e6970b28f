/** The encodings of the WHATWG standard that came before Unicode. Their tables load on demand. */
import { createRequire } from "node:module";
import type * as Labels from "@exodus/bytes/encoding-lite.js";
import type * as MultiByte from "@exodus/bytes/multi-byte.js";
import type * as SingleByte from "@exodus/bytes/single-byte.js";

const load = <T>(name: string) =>
  createRequire(import.meta.filename)(`@exodus/bytes/${name}.js`) as T;

export function isMultiByte(encoding: string): boolean {
  return /^(big5|euc-|gb|iso-2022|shift_jis)/.test(encoding);
}

/** The standard's name for a label, such as `shift_jis` for `sjis`. */
export function standardName(label: string): string | undefined {
  return load<typeof Labels>("encoding-lite").normalizeEncoding(label) ?? undefined;
}

/** The decoder throws on invalid bytes. With `hasMore`, it waits for the rest of a character. */
export function decoderFor(encoding: string): (bytes: Uint8Array, hasMore?: boolean) => string {
  return isMultiByte(encoding)
    ? load<typeof MultiByte>("multi-byte").createMultibyteDecoder(encoding)
    : load<typeof SingleByte>("single-byte").createSinglebyteDecoder(encoding);
}

/** The encoder throws on a character that the encoding lacks. */
export function encoderFor(encoding: string): (text: string) => Uint8Array {
  return isMultiByte(encoding)
    ? load<typeof MultiByte>("multi-byte").createMultibyteEncoder(encoding)
    : load<typeof SingleByte>("single-byte").createSinglebyteEncoder(encoding);
}

/**
 * The offset in the bytes for each offset in their text, the end included. The list stops at the
 * first invalid byte.
 */
export function byteOffsets(bytes: Uint8Array, encoding: string): Uint32Array {
  const decode = decoderFor(encoding);
  const offsets = new Uint32Array(bytes.length + 1);
  let length = 1;
  try {
    for (let end = 1; end <= bytes.length; end++) {
      for (let units = decode(bytes.subarray(end - 1, end), true).length; units > 0; units--)
        offsets[length++] = end;
    }
  } catch {
    // The list's last entry says where.
  }
  return offsets.subarray(0, length);
}
