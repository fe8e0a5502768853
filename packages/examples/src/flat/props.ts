// The textures and helpers that the 2D scenes share.
import {
  type Camera2D,
  createImage,
  gradientTexture,
  type Node2D,
  type Pixmap,
  type Renderer,
  Scene2D,
  Sprite,
  Texture,
} from 'tercet';
import type { Example, Scripted } from '../example.ts';
import { testCard } from '../test-card.ts';

export const card = (width = 48, height = 32) => new Texture(testCard(width, height));

/** The test card, cut to a disc that has a soft edge and a clear border. */
export function badgeImage(size = 32): Pixmap<Uint8Array> {
  const image = testCard(size, size);
  for (let i = 0; i < size * size; i++) {
    const distance = Math.hypot((i % size) + 0.5 - 0.46 * size, Math.floor(i / size) + 0.5 - 0.46 * size);
    image.data[4 * i + 3] = 255 * Math.min(1, Math.max(0, (0.42 * size - distance) / 2));
  }
  return image;
}

export const badge = (size?: number) => new Texture(badgeImage(size));

export const glow = () => gradientTexture({ size: 32, direction: 'radial', colors: ['white', 'white', 'transparent'] });

export const backdrop = (alpha = 1) =>
  new Sprite(gradientTexture({ size: 64, colors: ['#e8b070', '#5878a8', '#305040'] }), {
    width: 200,
    height: 150,
    alpha,
  });

/** Four tiles side by side, each the test card in other colours, cut to a shape that is measured from the tile's centre. */
export function tileSheet(width: number, height: number, inside = (_u: number, _v: number) => true): Pixmap {
  const [tile, sheet] = [testCard(width, height), createImage(4 * width, height)];
  for (let i = 0; i < 4 * width * height; i++) {
    const [x, y, kind] = [i % width, Math.floor(i / (4 * width)), Math.floor(i / width) % 4];
    if (!inside(Math.abs((2 * x + 1) / width - 1), Math.abs((2 * y + 1) / height - 1))) continue;
    const from = 4 * (y * width + x);
    sheet.data.set(
      [...[0, 1, 2].map((channel) => tile.data[from + ((channel + kind) % 3)] >> (kind === 3 ? 1 : 0)), 255],
      4 * i,
    );
  }
  return sheet;
}

export interface Flat {
  readonly nodes: readonly Node2D[];
  readonly camera?: Camera2D;
  update?(time: number): void;
}

/** An example of one 2D scene. */
export function flat(
  about: string,
  build: (renderer: Renderer) => Flat | Promise<Flat>,
  settings: Partial<Example> = {},
): Example {
  const create = async (renderer: Renderer): Promise<Scripted> => {
    const { nodes, camera, update } = await build(renderer);
    const scene = new Scene2D().add(...nodes);
    return {
      draw(time) {
        update?.(time);
        renderer.render(scene, camera, { time });
      },
    };
  };
  return { about, create, ...settings };
}

/** The middle of a cell of the picture. */
export const spot = (index: number, columns: number, rows: number) => ({
  x: (((index % columns) + 0.5) * 200) / columns,
  y: ((Math.floor(index / columns) + 0.5) * 150) / rows,
});
