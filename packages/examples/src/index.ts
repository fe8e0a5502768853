import type { Renderer } from 'tercet';
import * as areas from './areas.ts';
import type { Example, Posed, Scripted } from './example.ts';
import { CATALOG } from './gallery/catalog.ts';
import { viewExample } from './gallery/view-example.ts';

export type { Example, Posed, Scripted };

const kebab = (name: string) => name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);

/** Every example by its name. The export `nearPlane` of the folder `base` is named `base/near-plane`. */
export const examples: ReadonlyMap<string, Example> = new Map([
  ...Object.entries(areas).flatMap(([area, members]) =>
    Object.entries<Example>(members).map(([name, example]) => [`${kebab(area)}/${kebab(name)}`, example] as const),
  ),
  ...CATALOG.filter(({ golden }) => golden !== false).map(
    (entry) => [`gallery/${entry.id}`, viewExample(entry)] as const,
  ),
]);

/** The options of `createRenderer` that an example asks for. */
export function settingsOf({ size = [200, 150], pixelRatio = 1, samples = 4, background = '#1d2433' }: Example) {
  return { width: size[0], height: size[1], pixelRatio, samples, background };
}

/** Builds an example, and returns the functions that draw and read it. The renderer must have its `settingsOf`. */
export async function stage(example: Example, renderer: Renderer): Promise<Required<Scripted> & Partial<Posed>> {
  const staged = await example.create(renderer);
  const read = () => renderer.readPixels();
  if ('draw' in staged) return { read, ...staged };
  const draw = (time: number) => {
    staged.update?.(time);
    renderer.render(staged.scene, staged.camera, { time });
  };
  return { ...staged, draw, read };
}
