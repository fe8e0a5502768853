// Given a file that was cut short, the peers read as much as there is or fail without a reason, so we look first.
import { inSlices, type Steps } from '@tercet/math/internal';
import type { Reading } from '../reading/reading.ts';

const TAIL_BYTES = 2 ** 16;

const ENDINGS = {
  collada: { pattern: /<\/COLLADA/, lack: '<COLLADA> is not closed' },
  step: { pattern: /END-ISO-10303-21/i, lack: 'it has no END-ISO-10303-21' },
  iges: { pattern: /^S.{71}T/m, lack: 'it has no Terminate section' },
};

const LINE_FEED = 10;
const QUOTE = 34;
const OPEN_BRACE = 123;
const CLOSE_BRACE = 125;

function* countOpenBraces(bytes: Uint8Array): Steps<number> {
  let open = 0;
  let isQuoted = false;
  yield* inSlices(bytes.length, (start, end) => {
    for (let at = start; at < end; at++) {
      const byte = bytes[at];
      if (byte === QUOTE || byte === LINE_FEED) isQuoted = byte === QUOTE && !isQuoted;
      else if (byte === OPEN_BRACE && !isQuoted) open++;
      else if (byte === CLOSE_BRACE && !isQuoted) open--;
    }
  });
  return open;
}

const FBX_VERSION_OFFSET = 23;
const FBX_FIRST_WIDE_VERSION = 7500;

/** Each record at the top of a binary FBX file starts with the offset of its end. A record of zeros ends the list. */
function hasWholeRecords(view: DataView): boolean {
  let at = FBX_VERSION_OFFSET + 4;
  while (at + 8 <= view.byteLength) {
    const isWide = view.getUint32(FBX_VERSION_OFFSET, true) >= FBX_FIRST_WIDE_VERSION;
    const end = isWide ? Number(view.getBigUint64(at, true)) : view.getUint32(at, true);
    if (end <= at) return true;
    at = end;
  }
  return at === view.byteLength;
}

export function* checkEnding(
  kind: keyof typeof ENDINGS | 'fbx' | 'binary fbx' | '3ds',
  bytes: Uint8Array,
  reading: Reading,
): Steps {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  if (kind === '3ds') {
    const length = view.getUint32(2, true);
    if (length > bytes.length) throw reading.truncated(`it has ${bytes.length} of its ${length} bytes`);
  } else if (kind === 'binary fbx') {
    if (!hasWholeRecords(view)) throw reading.truncated('a record runs past the end');
  } else if (kind === 'fbx') {
    if ((yield* countOpenBraces(bytes)) > 0) throw reading.truncated('a brace is not closed');
  } else if (!ENDINGS[kind].pattern.test(new TextDecoder().decode(bytes.slice(-TAIL_BYTES)))) {
    throw reading.truncated(ENDINGS[kind].lack);
  }
}
