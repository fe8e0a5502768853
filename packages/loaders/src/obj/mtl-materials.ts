import type { OpenFile } from '@tercet/files/internal';
import type { Pixmap } from '@tercet/image';
import { atDepth } from '@tercet/image/internal';
import type { Vec2 } from '@tercet/math';
import { PbrMaterial } from '@tercet/scene';
import type { Assembly } from '../model/assembly.ts';
import { placeholderImage, readImages } from '../model/images.ts';
import { once } from '../model/once.ts';
import { alphaModeOf, withOpacity } from './opacity-map.ts';
import type { MtlMap, MtlMaterial, Rgb } from './parse-mtl.ts';

/** A material with the file that defines it. */
export type LibraryMaterial = MtlMaterial & { readonly library: OpenFile };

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

/** Makes each named material, decoding the images that they use several at a time. */
export async function buildMaterials(used: ReadonlyMap<string, LibraryMaterial>, assembly: Assembly) {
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
    once((color: Pixmap | undefined) => {
      reading.spend('modelBytes', (color ?? opacity).data.length);
      const image = withOpacity(color, opacity);
      return { image, alphaMode: alphaModeOf(image) };
    }),
  );
  const sampled = once((image: Pixmap) =>
    once((clamp: boolean) => assembly.texture(image, { wrap: clamp ? 'clamp' : 'repeat' })),
  );
  const mapped = (map: MtlMap | undefined, image = images.get(map)) => {
    if (!map || !image) return undefined;
    const texture = sampled(image)(map.clamp);
    // MTL's v runs up the image; ours runs down.
    const offset: Vec2 = [map.offset[0], 1 - map.scale[1] - map.offset[1]];
    return offset.some(Boolean) || map.scale.some((factor) => factor !== 1)
      ? { texture, offset, scale: map.scale }
      : texture;
  };

  const build = (name: string, mtl: MtlMaterial) => {
    const color = mtl.map_kd && (images.get(mtl.map_kd) ?? placeholder(undefined));
    const coverage = images.get(mtl.map_d);
    const cutOut = coverage && masked(coverage)(color);
    const relief = images.get(reliefOf(mtl));
    const emissiveMap = mapped(mtl.map_ke);
    const opacity = opacityOf(mtl);
    // Some programs write a black factor where a map gives the colour.
    const tint = (factor: Rgb | undefined, isMapped: unknown, fallback: Rgb) =>
      isMapped && isBlack(factor) ? [1, 1, 1] : (factor ?? fallback).map(saturate);
    return new PbrMaterial({
      name,
      color: tint(mtl.kd, color, [0.8, 0.8, 0.8]),
      map: mapped(mtl.map_kd ?? mtl.map_d, cutOut?.image ?? color),
      opacity,
      alphaMode: opacity < 1 ? 'blend' : (cutOut?.alphaMode ?? 'opaque'),
      metallic: saturate(mtl.pm ?? 0),
      roughness: roughnessOf(mtl),
      normalMap: relief && (mtl.norm || isNormal(relief)) ? mapped(reliefOf(mtl)) : undefined,
      normalScale: reliefOf(mtl)?.strength ?? 1,
      emissive: mtl.map_ke && !emissiveMap ? [0, 0, 0] : tint(mtl.ke, emissiveMap, [0, 0, 0]),
      emissiveMap,
      doubleSided: true,
    });
  };
  return new Map<string | undefined, PbrMaterial>(Array.from(used, ([name, mtl]) => [name, build(name, mtl)]));
}
