import type { Rectangle } from '@tercet/math';
import type { BackendLimits } from './backend.ts';
import { channelsOf, levelSize, texelArrayOf } from './formats.ts';
import { fail, isCount } from './render-error.ts';
import type { Texels, TextureDescription } from './resources.ts';

const FORMATS = ['rgba8unorm', 'rgba8unorm-srgb', 'rgba16float', 'rgba32float', 'r32float'];

export function checkChoice<T>(what: string, value: T, choices: readonly T[]): void {
  if (!choices.includes(value)) fail('invalid-argument', `${what} is ${value}. Use one of ${choices.join(', ')}.`);
}

export function checkRectangle(what: string, box: Rectangle, size: { width: number; height: number }): void {
  const { x, y, width, height } = box;
  const whole = isCount(x) && isCount(y) && isCount(width) && isCount(height);
  if (whole && x + width <= size.width && y + height <= size.height) return;
  const actual = `${width}×${height} at (${x}, ${y})`;
  fail('out-of-range', `${what} is ${actual}. It must be whole pixels inside ${size.width}×${size.height}.`);
}

export function validateTexture(texture: TextureDescription, { maxTextureSize }: BackendLimits): void {
  const { width, height, format, levels } = texture;
  const name = `A texture of ${width}×${height}`;
  const side = Math.max(width, height);
  checkChoice('The texture format', format, FORMATS);
  if (!(isCount(width) && isCount(height) && width && height))
    fail('invalid-argument', `${name} is not possible. Each side must be a whole number, 1 or more.`);
  if (side > maxTextureSize) fail('limit-exceeded', `${name} is too large. Keep each side within ${maxTextureSize}.`);
  const most = 32 - Math.clz32(side);
  if (!isCount(levels) || levels < 1 || levels > most)
    fail('invalid-argument', `${name} has ${levels} levels. It can have ${most} at most, and needs 1.`);
  if (texture.renderable && format === 'rgba8unorm-srgb')
    fail('invalid-argument', `${format} cannot be drawn to. Use rgba8unorm and encode in the shader.`);
}

export function validateTexels(texture: TextureDescription, level: number, region: Rectangle, data: Texels): void {
  if (!isCount(level) || level >= texture.levels)
    fail('out-of-range', `There is no level ${level} in a texture with ${texture.levels}.`);
  checkRectangle('The region', region, levelSize(texture, level));
  const type = texelArrayOf(texture.format);
  const length = region.width * region.height * channelsOf(texture.format);
  // Unlike `instanceof`, the tag also recognises arrays from another realm.
  const given = data?.[Symbol.toStringTag];
  if (given !== type.name || data.length !== length) {
    const texels = `${region.width}×${region.height} texels of ${texture.format}`;
    fail('invalid-argument', `${texels} need a ${type.name} of ${length}, not a ${given} of ${data?.length}.`);
  }
}

export function checkRenderable(texture: TextureDescription): void {
  if (!texture.renderable)
    fail('invalid-argument', 'This texture cannot be drawn to or read back. Create it as renderable.');
}
