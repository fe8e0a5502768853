import { ParameterSet } from '../parameters/parameter-set.ts';
import type { Values } from '../parameters/spec.ts';
import type { Source } from '../session/source.ts';
import type { ViewDefinition } from './definition.ts';
import { imageSource } from './image-source.ts';
import { sceneSource } from './scene-source.ts';

export interface OpenOptions {
  /** Values to start from, as far as they fit. */
  readonly values?: Values;
  /** The screen in CSS pixels, which a 2D camera is taken to fill. */
  readonly size?: { readonly width: number; readonly height: number };
}

/** Checks a definition, and builds its scene to learn what controls it needs. */
export async function openSource(definition: ViewDefinition, options: OpenOptions = {}): Promise<Source> {
  const { title, scene, image, pixel, size, zoomAbout, dragResolution = 'auto' } = definition;
  if ([scene, image, pixel].filter((content) => content !== undefined).length !== 1)
    throw new TypeError('A view needs one of "scene", "image" and "pixel"');
  if (dragResolution !== 'auto' && !(dragResolution > 0 && dragResolution <= 1))
    throw new RangeError(`dragResolution must be 'auto', or over 0 and up to 1, not ${dragResolution}`);
  if (size && !(size.length === 2 && size.every((side) => Number.isInteger(side) && side > 0)))
    throw new RangeError(`size must be a width and a height in pixels, not ${size}`);
  const screen = size ? { width: size[0], height: size[1] } : options.size;
  const declared = new ParameterSet(definition.parameters);
  declared.restore(options.values ?? {});
  const source = scene ? await sceneSource(definition, declared.values, screen) : imageSource(definition);
  const { info } = source;
  const own = Object.fromEntries(declared.specs);
  return Object.assign(source, {
    info: {
      ...info,
      title,
      size,
      zoomAbout,
      dragResolution,
      parameters: { ...own, ...info.parameters, ...own },
      animated: definition.animated ?? info.animated,
      keepAspect: info.keepAspect || definition.keepAspect,
    },
  });
}
