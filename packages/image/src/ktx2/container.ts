/** Reads and checks the header of a KTX 2.0 file, so that the transcoder gets only sizes that are within the limits. */
import { FileError } from '@tercet/files';
import { checkClaimedSize, type ImageFile, viewOf } from '../header.ts';

/** Byte offsets in the header. `levels` is the index of mip levels, which starts with the largest. */
const AT = {
  format: 12,
  width: 20,
  height: 24,
  depth: 28,
  layers: 32,
  faces: 36,
  scheme: 44,
  descriptor: 48,
  levels: 80,
};
/** Byte offsets in the data format descriptor. Each sample describes a channel, and takes 16 bytes. */
const DESCRIPTOR = { colorModel: 12, firstChannel: 31, secondChannel: 47 };
const LEVEL_ENTRY_BYTES = 24;

const [ETC1S, UASTC] = [163, 166];
const [NO_SCHEME, BASIS_LZ, ZSTANDARD] = [0, 1, 2];
/** The channel types that mean "green is stored in alpha". */
const [ETC1S_GGG, UASTC_RRRG] = [4, 5];
/** A block is 4×4 texels. */
const UASTC_BLOCK_BYTES = 16;

export interface Ktx2Header {
  readonly width: number;
  readonly height: number;
  /** Whether it has only red and green, as normal maps often do. The transcoder then gives green as alpha. */
  readonly hasTwoChannels: boolean;
}

export function readKtx2Header(file: ImageFile): Ktx2Header {
  const { bytes, name } = file;
  const view = viewOf(bytes);
  const word = (at: number) => view.getUint32(at, true);
  const long = (at: number) => Number(view.getBigUint64(at, true));
  const need = (end: number) => {
    if (end > bytes.length) throw new FileError('truncated', name, 'the KTX2 file ends too soon');
  };
  const unsupported = (what: string) => new FileError('unsupported', name, `KTX2 ${what} are not supported`);

  need(AT.levels + LEVEL_ENTRY_BYTES);
  const [width, height, scheme, descriptor] = [AT.width, AT.height, AT.scheme, AT.descriptor].map(word);
  need(descriptor + DESCRIPTOR.firstChannel + 1);
  const model = bytes[descriptor + DESCRIPTOR.colorModel];
  if (word(AT.format) !== 0 || (model !== ETC1S && model !== UASTC))
    throw unsupported('formats other than ETC1S and UASTC');
  if (!(model === ETC1S ? [BASIS_LZ] : [NO_SCHEME, ZSTANDARD]).includes(scheme)) {
    throw unsupported(`files with supercompression scheme ${scheme}`);
  }
  if (word(AT.depth) > 0 || word(AT.layers) > 1 || word(AT.faces) > 1) throw unsupported('arrays, cubes and volumes');

  const [start, storedBytes, unpackedBytes] = [0, 8, 16].map((at) => long(AT.levels + at));
  need(start + storedBytes);
  checkClaimedSize(file, width, height);
  const blocks = Math.ceil(width / 4) * Math.ceil(height / 4);
  if (model === UASTC && (scheme === ZSTANDARD ? unpackedBytes : storedBytes) !== blocks * UASTC_BLOCK_BYTES) {
    throw new FileError('corrupt', name, `the KTX2 data is not of the size that ${width}×${height} pixels take`);
  }

  const channelType = (at: number) => (at < word(descriptor) ? bytes[descriptor + at] & 15 : undefined);
  const hasTwoChannels =
    model === ETC1S
      ? channelType(DESCRIPTOR.secondChannel) === ETC1S_GGG
      : channelType(DESCRIPTOR.firstChannel) === UASTC_RRRG;
  return { width, height, hasTwoChannels };
}
