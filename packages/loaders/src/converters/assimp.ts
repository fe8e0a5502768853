// FBX, COLLADA and 3DS, which Assimp turns into GLB. It is shown no other file: our glTF reader fetches the textures.
import { Reading } from '../reading/reading.ts';
import { textHead, utf8Bytes } from '../text/utf8-bytes.ts';
import { mendGlb, type Placing } from './assimp-glb.ts';
import { convertInWorker } from './convert.ts';
import { checkEnding } from './endings.ts';
import { readFbxSettings } from './fbx-settings.ts';

export type AssimpFormat = 'fbx' | 'collada' | '3ds';

const ASSIMP = { name: 'assimpjs', factory: 'assimpjs' };
const EXTENSIONS = { fbx: 'fbx', collada: 'dae', '3ds': '3ds' };

const NO_TURN = [0, 0, 0, 1];
const Y_TO_Z = [Math.SQRT1_2, 0, 0, Math.SQRT1_2];
const X_TO_Y = [0, 0, Math.SQRT1_2, Math.SQRT1_2];
const MINUS_X_TO_Y = [0, 0, -Math.SQRT1_2, Math.SQRT1_2];
const HALF_TURN = [1, 0, 0, 0];

interface Assimp {
  FileList: new () => { AddFile(name: string, bytes: Uint8Array): void };
  ConvertFileList(
    files: object,
    format: string,
  ): { IsSuccess(): boolean; GetFile(index: number): { GetContent(): Uint8Array } };
}

/** Runs in the worker. */
function toGlb(assimp: Assimp, { name, bytes }: { name: string; bytes: Uint8Array }): Uint8Array | undefined {
  const files = new assimp.FileList();
  files.AddFile(name, bytes);
  const result = assimp.ConvertFileList(files, 'glb2');
  return result.IsSuccess() ? result.GetFile(0).GetContent().slice() : undefined;
}

/** Models are kept in their file's own axes, so where Assimp has turned Z up to Y up, that is undone. */
function placingOf(format: AssimpFormat, bytes: Uint8Array, isBinary: boolean): Placing & { up: 'y' | 'z' } {
  if (format === 'fbx') {
    const { upAxis, isUpsideDown, metresPerUnit: scale } = readFbxSettings(bytes, isBinary);
    if (upAxis === 'x') return { up: 'y', rotation: isUpsideDown ? MINUS_X_TO_Y : X_TO_Y, scale };
    return { up: upAxis, rotation: isUpsideDown ? HALF_TURN : NO_TURN, scale };
  }
  const isTurned = format === '3ds' || /<up_axis>\s*Z_UP/.test(textHead(bytes));
  return isTurned ? { up: 'z', rotation: Y_TO_Z, scale: 1 } : { up: 'y', rotation: NO_TURN, scale: 1 };
}

/** Gives the reading of a GLB that has the name and the surroundings of the original, and the axis that points up. */
export async function convertWithAssimp(reading: Reading, format: AssimpFormat) {
  const { file, signal } = reading;
  const isBinary = format === '3ds' || String.fromCharCode(...file.bytes.subarray(0, 7)) === 'Kaydara';
  const bytes = isBinary ? file.bytes : await reading.run(utf8Bytes(file.bytes));
  await reading.run(checkEnding(format === 'fbx' && isBinary ? 'binary fbx' : format, bytes, reading));
  const input = { name: `model.${EXTENSIONS[format]}`, bytes };
  const glb = await convertInWorker({ peer: ASSIMP, format: format.toUpperCase(), convert: toGlb, input }, reading);
  const placing = placingOf(format, bytes, isBinary);
  try {
    return { reading: new Reading({ ...file, bytes: mendGlb(glb, placing) }, signal, reading), up: placing.up };
  } catch {
    throw reading.corrupt('it has numbers that are NaN or infinite where a model cannot have them');
  }
}
