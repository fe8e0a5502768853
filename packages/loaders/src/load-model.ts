import type { FileSource, ReadOptions } from '@tercet/files';
import { openFile } from '@tercet/files/internal';
import type { DeferredImages } from '@tercet/image/internal';
import { Transparency } from '@tercet/scene';
import { liftDecals } from './decals/lift-decals.ts';
import { Model } from './model/model.ts';
import { readModel } from './read-model.ts';
import { Reading } from './reading/reading.ts';

export interface ModelOptions extends ReadOptions {
  /** The axis that points up in the file: by default that of its format. Z gives a `pitch` of −π/2. */
  readonly up?: 'y' | 'z' | undefined;
  /** Whether huge textures with little detail keep their size. By default, a gigabyte or more of them is reduced. */
  readonly fullSizeTextures?: boolean | undefined;
  /** The name or index of the glTF scene to read, in place of the file's default one. */
  readonly scene?: string | number | undefined;
  /** The name or index of the material variant to show. By default each part has its own material. */
  readonly variant?: string | number | undefined;
  /** Whether to read the materials and textures of every variant, which `selectVariant` needs. Default `false`. */
  readonly allVariants?: boolean | undefined;
}

/** Below this, a file is not worth hurrying, and may share its buffer with others. */
const LARGE_FILE_BYTES = 2 ** 22;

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

/**
 * Reads a model in whichever format its content says, with the files that it refers to: glTF, GLB, OBJ, STL, PLY, OFF
 * or 3MF; with optional peers, FBX, COLLADA, 3DS, STEP or IGES; or any of them in a ZIP, tar or gzip file. A file that
 * cannot be used gives a `FileError`; what a model can do without, such as a texture, goes in its `warnings`.
 *
 * @example
 * const robot = await loadModel('robot.glb');
 * scene.add(robot.animate(1.5, 'Walk'));
 */
export function loadModel(source: FileSource, options: ModelOptions = {}): Promise<Model> {
  return loadModelDeferring(source, options, undefined);
}

/** Like `loadModel`, but a glTF file's large textures may be left in `deferred`, to be decoded when they are drawn. */
export async function loadModelDeferring(
  source: FileSource,
  options: ModelOptions,
  deferred: DeferredImages | undefined,
): Promise<Model> {
  const { up, signal } = options;
  if (up !== undefined && up !== 'y' && up !== 'z') throw new RangeError(`up must be 'y' or 'z', not ${up}`);
  const reading = new Reading(await openFile(source, options), signal);
  const { format, assembly, fileUp } = await readModel(reading, options, deferred);
  if (typeof source === 'string' || source instanceof URL) release(reading.file.bytes);
  signal?.throwIfAborted();
  if (assembly.isInvisible) reading.warn('no-area', 'none of its triangles has any area, so nothing shows');
  if (assembly.counts.meshes + assembly.cameras.length + assembly.lights.length === 0) {
    throw reading.fault('empty', 'the model has nothing to draw');
  }
  const model = new Model(format, assembly);
  for (const material of model.materials) material.transparency = new Transparency();
  await reading.run(liftDecals(model, model.materials));
  if ((up ?? fileUp) === 'z') model.pitch = -Math.PI / 2;
  return model;
}
