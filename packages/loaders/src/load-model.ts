import type { FileSource, ReadOptions } from '@tercet/files';
import { openFile } from '@tercet/files/internal';
import { Assembly } from './model/assembly.ts';
import { detectFormat, type ModelFormat } from './model/format.ts';
import { Model } from './model/model.ts';
import { Reading } from './reading/reading.ts';

export interface ModelOptions extends ReadOptions {
  /** The axis that points up in the file: by default Z for STL and Y for all else. Z gives a `pitch` of −π/2. */
  readonly up?: 'y' | 'z' | undefined;
  /** Whether huge textures with little detail keep their size. By default, a gigabyte or more of them is reduced. */
  readonly fullSizeTextures?: boolean | undefined;
}

/** Below this, a file is not worth hurrying, and may share its buffer with others. */
const LARGE_FILE_BYTES = 2 ** 24;

/**
 * Gives back a large file's memory at once, by sending it to a closed port. Left to the garbage collector, it would
 * still be there when the renderer takes its own copy of the geometry.
 */
function release({ buffer, length }: Uint8Array): void {
  if (length < LARGE_FILE_BYTES) return;
  const { port1 } = new MessageChannel();
  port1.close();
  port1.postMessage(null, [buffer as ArrayBuffer]);
}

/** Each format's reader is loaded when a file of that format comes. */
async function read(format: ModelFormat, assembly: Assembly): Promise<void> {
  if (format === 'obj') return (await import('./obj/read-obj.ts')).readObj(assembly);
  if (format === 'stl') return (await import('./stl/read-stl.ts')).readStl(assembly);
  if (format === 'ply') return (await import('./ply/read-ply.ts')).readPly(assembly);
  return (await import('./gltf/read-gltf.ts')).readGltf(assembly, format);
}

/**
 * Reads a glTF, GLB, OBJ, STL or PLY file, whichever its content says it is, with the files that it refers to. A file
 * that cannot be used gives a `FileError`; what a model can do without, such as a texture, goes in its `warnings`.
 *
 * @example
 * const robot = await loadModel('robot.glb');
 * scene.add(robot.animate(1.5, 'Walk'));
 */
export async function loadModel(source: FileSource, options: ModelOptions = {}): Promise<Model> {
  const { up, signal } = options;
  if (up !== undefined && up !== 'y' && up !== 'z') throw new RangeError(`up must be 'y' or 'z', not ${up}`);
  const reading = new Reading(await openFile(source, options), signal);
  const format = detectFormat(reading);
  const assembly = new Assembly(reading);
  assembly.fullSizeTextures = options.fullSizeTextures ?? false;
  await read(format, assembly);
  if (typeof source === 'string' || source instanceof URL) release(reading.file.bytes);
  signal?.throwIfAborted();
  if (assembly.isInvisible) reading.warn('no-area', 'none of its triangles has any area, so nothing shows');
  if (assembly.counts.meshes + assembly.cameras.length + assembly.lights.length === 0) {
    throw reading.fault('empty', 'the model has nothing to draw');
  }
  const model = new Model(format, assembly);
  // STL comes from CAD and goes to printers, where the bed is the XY plane.
  if (up ? up === 'z' : format === 'stl') model.pitch = -Math.PI / 2;
  return model;
}
