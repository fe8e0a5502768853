import { settleMeasured } from '../parameters/measured.ts';
import { ParameterSet } from '../parameters/parameter-set.ts';
import { BOUNDS, type Values } from '../parameters/spec.ts';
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

function check(definition: ViewDefinition): void {
  const { scene, image, pixel, size, dragResolution, firstResolution, zoomStep, partialInterval } = definition;
  if ([scene, image, pixel].filter((content) => content !== undefined).length !== 1)
    throw new TypeError('A view needs one of "scene", "image" and "pixel"');
  const expect = (name: keyof ViewDefinition, holds: unknown, what: string) => {
    if (definition[name] !== undefined && !holds)
      throw new RangeError(`${name} must be ${what}, not ${definition[name]}`);
  };
  const isShare = (share: unknown) => Number(share) > 0 && Number(share) <= 1;
  const isSide = (side: number) => Number.isInteger(side) && side > 0;
  expect('dragResolution', dragResolution === 'auto' || isShare(dragResolution), "'auto', or over 0 and up to 1");
  expect('firstResolution', isShare(firstResolution), 'over 0 and up to 1');
  expect('zoomStep', Number.isFinite(zoomStep) && Number(zoomStep) > 1, 'a number over 1');
  expect('partialInterval', typeof partialInterval === 'number' && partialInterval >= 0, 'seconds, from 0');
  expect('size', !size || (size.length === 2 && size.every(isSide)), 'a width and a height in pixels');
}

/** Makes a source report a definition's status line with each of its pictures, partial or whole. */
function addStatus(source: Source, status: ViewDefinition['status'] & {}): void {
  const { draw } = source;
  source.draw = async (request, job) => {
    const { values, width, height, time } = request;
    const report = () => {
      const text = typeof status === 'function' ? status(values, { width, height, time }) : status;
      job.remark?.({ status: String(text ?? '') });
    };
    const partial: typeof job.partial = (image) => {
      job.partial(image);
      report();
    };
    const picture = await draw(request, { ...job, partial });
    report();
    return picture;
  };
}

/** Checks a definition, and builds its scene to learn what controls it needs. */
export async function openSource(definition: ViewDefinition, options: OpenOptions = {}): Promise<Source> {
  check(definition);
  const { title, scene, size, status, zoomAbout, zoomStep, dragResolution, firstResolution } = definition;
  const screen = size ? { width: size[0], height: size[1] } : options.size;
  const declared = new ParameterSet(definition.parameters);
  declared.restore(options.values ?? {});
  const source = scene ? await sceneSource(definition, declared.values, screen) : imageSource(definition);
  if (status !== undefined) addStatus(source, status);
  const { info } = source;
  const own = Object.fromEntries(declared.specs);
  const parameters = Object.entries({ ...own, ...info.parameters, ...own }).map(([name, spec]) => [
    name,
    settleMeasured(name, spec, info.perPixel === true),
  ]);
  // Bounds that the author has declared are where the view starts, and where a reset goes.
  const hasOwnBounds = !info.orbit && BOUNDS.some((name) => name in own);
  return Object.assign(source, {
    frame: hasOwnBounds ? undefined : source.frame,
    info: {
      ...info,
      title,
      size,
      zoomAbout,
      zoomStep,
      dragResolution,
      firstResolution,
      parameters: Object.fromEntries(parameters),
      scale: hasOwnBounds ? undefined : info.scale,
      hasStatus: status !== undefined,
      animated: definition.animated ?? info.animated,
      keepAspect: info.keepAspect || definition.keepAspect,
    },
  });
}
