import { inParallel } from '../model/in-parallel.ts';
import { once } from '../model/once.ts';
import type { JsonObject } from '../text/json-object.ts';
import type { Gltf } from './document.ts';

/** The bytes of a buffer view, decompressed if need be. */
export type BufferViews = (view: JsonObject) => Uint8Array;

const meshoptOf = (view: JsonObject) =>
  view.extension('EXT_meshopt_compression') ?? view.extension('KHR_meshopt_compression');

/** Reads the buffers. One that cannot be read is an error only once something needs it. */
export async function loadBufferViews(gltf: Gltf): Promise<BufferViews> {
  const { reading } = gltf;
  const sources = gltf.bufferViews.map((view) => meshoptOf(view) ?? view);
  const open = once(async (uri: string) => {
    const file = await reading.file.open(uri);
    reading.spend('modelBytes', file.bytes.length);
    return file;
  });
  const loaded = new Map<JsonObject, { name: string; bytes: Uint8Array } | { error: unknown }>();
  const [meshopt] = await Promise.all([
    gltf.bufferViews.some(meshoptOf) ? import('./meshopt.ts').then(({ loadMeshopt }) => loadMeshopt()) : undefined,
    inParallel(new Set(sources.map((source) => source.item('buffer', gltf.buffers))), async (buffer) => {
      if (buffer.has('uri')) loaded.set(buffer, await open(buffer.text('uri')).catch((error) => ({ error })));
      else if (gltf.binary) loaded.set(buffer, { name: 'the binary chunk', bytes: gltf.binary });
    }),
  ]);

  return once((view) => {
    const source = sources[view.index];
    const buffer = source.item('buffer', gltf.buffers);
    const content = loaded.get(buffer);
    if (!content) throw buffer.fault('has no uri, and the file has no binary chunk');
    if ('error' in content) throw content.error;
    const start = source.whole('byteOffset', 0);
    const end = start + source.whole('byteLength');
    if (end > content.bytes.length) {
      const promised = buffer.whole('byteLength', 0);
      if (end > promised) throw source.fault('runs past the end of its buffer');
      throw reading.fault('truncated', `${content.name} has ${content.bytes.length} of its ${promised} bytes`);
    }
    const bytes = content.bytes.subarray(start, end);
    return meshopt && source !== view ? meshopt(bytes, source, reading) : bytes;
  });
}
