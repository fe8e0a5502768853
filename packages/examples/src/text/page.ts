import { createImage, type Node2D, type Renderer, Scene2D, Sprite, type Text, Texture } from 'tercet';
import type { Scripted } from '../example.ts';

/** Puts texts one below another, and other nodes where they are, on a ground of three shades. */
export function page(renderer: Renderer, column: readonly Text[], ...others: Node2D[]): Scripted {
  let y = 2;
  for (const text of column) {
    text.x += 6;
    text.y += y;
    y += text.layout.height * text.scaleY;
  }
  const white = new Texture(createImage(1, 1, { fill: [1, 1, 1] }));
  const shades = [70, 150].map((x) => new Sprite(white, { x, width: 200, height: 200, alpha: 0.08 }));
  const scene = new Scene2D().add(...shades, ...column, ...others);
  return { draw: () => renderer.render(scene) };
}
