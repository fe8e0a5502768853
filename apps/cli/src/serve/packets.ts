/** The server answers a request for a picture with a stream of packets. The browser loads this file too. */
import type { Pixmap } from '@tercet/image';

export const PARTIAL = 0;
export const PICTURE = 1;
/** The bytes of such a packet are an error message in UTF-8. */
export const FAILURE = 2;
/** The bytes of such a packet are the source's `Remarks` as JSON. */
export const REMARKS = 3;

/** A header is four little-endian 32-bit numbers: the kind, the width, the height and the length of the data. */
const HEADER_BYTES = 16;

export interface Packet extends Pixmap<Uint8Array> {
  readonly kind: number;
}

export function headerOf({ kind, width, height, data }: Packet): Uint8Array {
  const header = new DataView(new ArrayBuffer(HEADER_BYTES));
  for (const [i, number] of [kind, width, height, data.length].entries()) header.setUint32(4 * i, number, true);
  return new Uint8Array(header.buffer);
}

/** Yields each whole packet of a stream. One that is cut short is dropped. */
export async function* readPackets(stream: ReadableStream<Uint8Array>): AsyncGenerator<Packet> {
  const reader = stream.getReader();
  let rest: Uint8Array = new Uint8Array();
  async function take(length: number): Promise<Uint8Array | undefined> {
    const bytes = new Uint8Array(length);
    for (let filled = 0; filled < length; ) {
      const chunk = rest.length > 0 ? rest : (await reader.read()).value;
      if (!chunk) return undefined;
      const part = chunk.subarray(0, length - filled);
      bytes.set(part, filled);
      filled += part.length;
      rest = chunk.subarray(part.length);
    }
    return bytes;
  }
  for (let header = await take(HEADER_BYTES); header; header = await take(HEADER_BYTES)) {
    const numbers = new DataView(header.buffer);
    const [kind, width, height, length] = [0, 4, 8, 12].map((at) => numbers.getUint32(at, true));
    const data = await take(length);
    if (data) yield { kind, width, height, data };
  }
}
