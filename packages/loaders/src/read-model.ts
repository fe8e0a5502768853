// Hands a file to the reader of its format. Each reader is loaded when a file of that format comes.
import { named } from '@tercet/files/internal';
import type { DeferredImages } from '@tercet/image/internal';
import type { Unpacked } from './archive/unpack.ts';
import { Assembly, type Choice } from './model/assembly.ts';
import { detectFormat, isPacking, type ModelFormat } from './model/format.ts';
import { VariantSwitch } from './model/variant-switch.ts';
import type { Reading } from './reading/reading.ts';

interface ReadModelOptions extends Choice {
  readonly fullSizeTextures?: boolean | undefined;
  readonly allVariants?: boolean | undefined;
}

export interface ReadModel {
  readonly format: ModelFormat;
  readonly assembly: Assembly;
  /** The axis that points up, as the file says or as is usual in its format. */
  readonly fileUp: 'y' | 'z';
}

/** These come from CAD and go to printers, where the bed is the XY plane. */
const Z_UP: readonly ModelFormat[] = ['stl', '3mf', 'step', 'iges'];

async function findModel(reading: Reading): Promise<Unpacked> {
  const format = detectFormat(reading);
  return isPacking(format) ? (await import('./archive/unpack.ts')).unpack(reading) : { format, reading };
}

async function read(found: Unpacked, assembly: Assembly): Promise<void> {
  if (found.format === '3mf') return (await import('./3mf/read-3mf.ts')).read3mf(assembly, found.archive);
  const { format } = found;
  if (format === 'obj') return (await import('./obj/read-obj.ts')).readObj(assembly);
  if (format === 'stl') return (await import('./stl/read-stl.ts')).readStl(assembly);
  if (format === 'ply') return (await import('./ply/read-ply.ts')).readPly(assembly);
  if (format === 'off') return (await import('./off/read-off.ts')).readOff(assembly);
  if (format === 'step' || format === 'iges')
    return (await import('./converters/read-cad.ts')).readCad(assembly, format);
  // The formats that Assimp converts are GLB by now.
  await (await import('./gltf/read-gltf.ts')).readGltf(assembly, format === 'gltf' ? 'gltf' : 'glb');
  if (format !== 'gltf' && format !== 'glb') await (await import('./converters/cut-outs.ts')).useCutOuts(assembly);
}

export async function readModel(
  source: Reading,
  options: ReadModelOptions,
  deferred?: DeferredImages,
): Promise<ReadModel> {
  const found = await findModel(source);
  const { format } = found;
  for (const what of ['scene', 'variant'] as const) {
    const key = options[what];
    // Only glTF has either, so in other formats there is nothing to find.
    if (key !== undefined && format !== 'gltf' && format !== 'glb') named([], key, what, source.file.name);
  }
  const { reading, up } =
    format === 'fbx' || format === 'collada' || format === '3ds'
      ? await (await import('./converters/assimp.ts')).convertWithAssimp(found.reading, format)
      : { reading: found.reading, up: Z_UP.includes(format) ? ('z' as const) : ('y' as const) };
  const assembly = new Assembly(reading);
  assembly.fullSizeTextures = options.fullSizeTextures ?? false;
  assembly.choice = options;
  // The readers of other formats look at the texels.
  if (format === 'gltf' || format === 'glb') assembly.deferred = deferred;
  if (options.allVariants) assembly.variantSwitch = new VariantSwitch();
  await read(found, assembly);
  return { format, assembly, fileUp: up };
}
