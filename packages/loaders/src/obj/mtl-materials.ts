import type { OpenFile } from '@tercet/files/internal';
import type { Pixmap } from '@tercet/image';
import { atDepth } from '@tercet/image/internal';
import type { Vec2 } from '@tercet/math';
import { type AlphaMode, PbrMaterial, type PbrMaterialOptions } from '@tercet/scene';
import type { MeshData } from '../mesh/mesh-data.ts';
import type { Assembly } from '../model/assembly.ts';
import { placeholderImage, readImages } from '../model/images.ts';
import { once } from '../model/once.ts';
import { alphaModeOf, asCutOut, coversHole } from '../model/texture-alpha.ts';
import { withOpacity } from './opacity-map.ts';
import type { MtlMap, MtlMaterial, Rgb } from './parse-mtl.ts';

/** A material with the file that defines it. */
export type LibraryMaterial = MtlMaterial & { readonly library: OpenFile };

/** A material with the meshes that are drawn in it. */
export type UsedMaterial = LibraryMaterial & { readonly meshes: MeshData[] };

export interface BuiltMaterial {
  /** Its `map_Kd`, if that could be read. */
  readonly image: Pixmap | undefined;
  material(doubleSided: boolean): PbrMaterial;
}

/** Exporters' default greys run from 0.5 to 0.8. A darker one was chosen by someone. */
const DARKEST_DEFAULT_GREY = 0.5;

const saturate = (value: number) => Math.min(1, Math.max(0, value));
const isBlack = (color: Rgb | undefined) => !color?.some((value) => value > 0);
const reliefOf = (mtl: MtlMaterial) => mtl.norm ?? mtl.map_bump ?? mtl.bump;

/** Exporters name normal maps and height maps alike as `bump`. Only the former are mostly blue. */
function isNormalMap(image: Pixmap): boolean {
  const { data } = atDepth(image, 8);
  let blueness = 0;
  for (let i = 0; i < data.length; i += 4) blueness += 2 * data[i + 2] - data[i] - data[i + 1];
  return blueness / (data.length / 4) > 64;
}

/** The GGX roughness whose highlight is as wide as a Blinn-Phong exponent's, after Walter et al. */
function roughnessOf({ pr, ns, ks, illum = 2 }: MtlMaterial): number {
  if (pr !== undefined) return saturate(pr);
  return illum < 2 || isBlack(ks) ? 1 : (2 / (Math.max(0, ns ?? 30) + 2)) ** 0.25;
}

/** `Tr` is 1 − `d`, but some programs write it as a copy of `d`; nobody means a part to be invisible. */
function opacityOf({ d, tr }: MtlMaterial): number {
  return saturate(d ?? 1 - (tr ?? 0)) || 1;
}

/**
 * Whether every textured material has the same light grey `Kd`. That is what exporters write when nobody chose a
 * colour, and they themselves show the texture without it.
 */
function hasDefaultGrey(materials: readonly MtlMaterial[]): boolean {
  const channels = materials.flatMap(({ kd, map_kd }) => (map_kd ? (kd ?? []) : []));
  return channels.every((value) => value === channels[0] && value >= DARKEST_DEFAULT_GREY);
}

/** MTL's v runs up the image, and ours runs down. */
const offsetOf = ({ offset, scale }: MtlMap): Vec2 => [offset[0], 1 - scale[1] - offset[1]];

/** Makes each named material, decoding the images that they use several at a time. */
export async function buildMaterials(used: ReadonlyMap<string, UsedMaterial>, assembly: Assembly) {
  const { reading } = assembly;
  const requests = [...used.values()].flatMap((mtl) =>
    [mtl.map_kd, mtl.map_d, mtl.map_ke, reliefOf(mtl)].flatMap((map) =>
      map ? { map, source: map.path, from: mtl.library, isColor: map === mtl.map_kd || map === mtl.map_ke } : [],
    ),
  );
  const pixmaps = await readImages(requests, assembly);
  const images = new Map<MtlMap | undefined, Pixmap | undefined>(requests.map(({ map }, i) => [map, pixmaps[i]]));

  const placeholder = once(placeholderImage);
  const isNormal = once(isNormalMap);
  const masked = once((opacity: Pixmap) =>
    once(async (color: Pixmap | undefined) => {
      reading.spend('modelBytes', (color ?? opacity).data.length);
      const image = withOpacity(color, opacity);
      return { image, alphaMode: await reading.run(alphaModeOf(image)) };
    }),
  );
  const sampled = once((image: Pixmap) =>
    once((clamp: boolean) => assembly.texture(image, { wrap: clamp ? 'clamp' : 'repeat' })),
  );
  const mapped = (map: MtlMap | undefined, image = images.get(map)) => {
    if (!map || !image) return undefined;
    const texture = sampled(image)(map.clamp);
    const offset = offsetOf(map);
    return offset.some(Boolean) || map.scale.some((factor) => factor !== 1)
      ? { texture, offset, scale: map.scale }
      : texture;
  };

  const cutOutOf = once((image: Pixmap) => reading.run(asCutOut(image)));
  /** What the alpha of the colour map calls for, in a material that has no `map_d`. */
  const ownAlphaMode = async ({ map_kd: map, meshes }: UsedMaterial): Promise<AlphaMode> => {
    const image = images.get(map);
    const cutOut = image && (await cutOutOf(image));
    if (!map || !cutOut) return 'opaque';
    for (const mesh of meshes) {
      if (await reading.run(coversHole(mesh, cutOut.image, map.scale, offsetOf(map)))) return cutOut.alphaMode;
    }
    return 'opaque';
  };
  const ignoresKd = hasDefaultGrey([...used.values()]);

  const build = async (name: string, mtl: UsedMaterial): Promise<BuiltMaterial> => {
    const image = images.get(mtl.map_kd);
    const color = mtl.map_kd && (image ?? placeholder(undefined));
    const coverage = images.get(mtl.map_d);
    const withCoverage = coverage && (await masked(coverage)(color));
    const relief = images.get(reliefOf(mtl));
    const emissiveMap = mapped(mtl.map_ke);
    const opacity = opacityOf(mtl);
    // Some programs write a black factor where a map gives the colour.
    const tint = (factor: Rgb | undefined, isMapped: unknown, fallback: Rgb) =>
      isMapped && isBlack(factor) ? [1, 1, 1] : (factor ?? fallback).map(saturate);
    const options: PbrMaterialOptions = {
      name,
      color: image && ignoresKd ? [1, 1, 1] : tint(mtl.kd, color, [0.8, 0.8, 0.8]),
      map: mapped(mtl.map_kd ?? mtl.map_d, withCoverage?.image ?? color),
      opacity,
      alphaMode: opacity < 1 ? 'blend' : (withCoverage?.alphaMode ?? (await ownAlphaMode(mtl))),
      metallic: saturate(mtl.pm ?? 0),
      roughness: roughnessOf(mtl),
      normalMap: relief && (mtl.norm || isNormal(relief)) ? mapped(reliefOf(mtl)) : undefined,
      normalScale: reliefOf(mtl)?.strength ?? 1,
      emissive: mtl.map_ke && !emissiveMap ? [0, 0, 0] : tint(mtl.ke, emissiveMap, [0, 0, 0]),
      emissiveMap,
    };
    return { image, material: once((doubleSided: boolean) => new PbrMaterial({ ...options, doubleSided })) };
  };
  const built = new Map<string | undefined, BuiltMaterial>();
  for (const [name, mtl] of used) built.set(name, await build(name, mtl));
  return built;
}
