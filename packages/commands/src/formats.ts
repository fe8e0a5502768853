import type { TextureDescription, TextureFormat, VertexFormat } from './resources.ts';

export interface VertexFormatInfo {
  readonly kind: 'float' | 'uint' | 'sint' | 'unorm' | 'snorm';
  /** The bytes in one component. */
  readonly bits: number;
  readonly components: number;
  /** The bytes in the whole attribute. */
  readonly bytes: number;
}

const VERTEX_FORMAT = /^((float|uint|sint)32(x[234])?|(unorm|snorm|uint)(8x4|16x[24]))$/;

export const isVertexFormat = (format: string): boolean => VERTEX_FORMAT.test(format);

export function vertexFormatInfo(format: VertexFormat): VertexFormatInfo {
  const [bits, components = 1] = format.replace(/^\D+/, '').split('x').map(Number);
  const kind = format.replace(/\d.*/, '') as VertexFormatInfo['kind'];
  return { kind, bits, components, bytes: (bits / 8) * components };
}

export const channelsOf = (format: TextureFormat): number => (format === 'r32float' ? 1 : 4);

export const texelArrayOf = (format: TextureFormat): typeof Uint8Array | typeof Float32Array =>
  format.endsWith('float') ? Float32Array : Uint8Array;

/** These cannot be filtered, blended or multisampled. */
export const isFloat32 = (format: TextureFormat): boolean => format === 'r32float' || format === 'rgba32float';

export function levelSize(texture: TextureDescription, level: number): { width: number; height: number } {
  return { width: Math.max(1, texture.width >> level), height: Math.max(1, texture.height >> level) };
}

/**
 * The highest level of detail for a sampler with no mip filter: it rounds to level 0, and is above 0 so that a
 * driver still tells minification from magnification.
 */
export const BASE_LEVEL_ONLY = 0.25;
