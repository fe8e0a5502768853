import { decodeText, messageOf } from '@tercet/files/internal';
import type { Reading } from '../reading/reading.ts';

/** A generous estimate of the memory that an object or a list takes once it is parsed and wrapped. */
const CONTAINER_BYTES = 256;

/** Running out of heap cannot be caught, so JSON that is long enough for that has its brackets counted first. */
function checkJsonSize(bytes: Uint8Array, reading: Reading): void {
  if (bytes.length * CONTAINER_BYTES <= reading.file.limits.modelBytes) return;
  let containers = 0;
  for (const bracket of '{[') {
    const code = bracket.charCodeAt(0);
    for (let at = bytes.indexOf(code); at >= 0; at = bytes.indexOf(code, at + 1)) containers++;
  }
  reading.checkLimit('modelBytes', containers * CONTAINER_BYTES);
}

export function parseJson(bytes: Uint8Array, reading: Reading, what = 'the JSON'): unknown {
  checkJsonSize(bytes, reading);
  let text = '';
  try {
    text = decodeText(bytes);
    return JSON.parse(text);
  } catch (error) {
    const message = messageOf(error);
    const position = Number(/position (\d+)/.exec(message)?.[1]);
    if (position >= text.trimEnd().length || /end of (JSON|data)|EOF/.test(message)) {
      throw reading.truncated(`${what} is cut off`);
    }
    const line = position >= 0 ? text.slice(0, position).split('\n').length : undefined;
    throw reading.corrupt(`${what} is malformed (${message.replace(/\s+/g, ' ')})`, line);
  }
}
