import { examples, settingsOf, stage } from '@tercet/examples';
import { type BackendFactory, createRenderer, type Pixmap, type Renderer } from 'tercet';

/** Draws an example on a renderer that has its sample count, and returns a function that reads the picture. */
export async function drawOn(renderer: Renderer, name: string): Promise<() => Promise<Pixmap>> {
  const example = examples.get(name);
  const { width, height, pixelRatio, background } = settingsOf(example);
  renderer.resize(width, height, pixelRatio);
  renderer.background = background;
  const { draw, read } = await stage(example, renderer);
  draw(example.time ?? 0);
  return read;
}

/** Draws examples on one backend. They share renderers, so that a shader is compiled once and not once for each. */
export class Painter {
  readonly #backend: BackendFactory;
  /** By sample count. */
  readonly #renderers = new Map<number, Renderer>();

  constructor(backend: BackendFactory) {
    this.#backend = backend;
  }

  async paint(name: string): Promise<Pixmap> {
    const settings = settingsOf(examples.get(name));
    const renderer =
      this.#renderers.get(settings.samples) ?? (await createRenderer({ backend: this.#backend, ...settings }));
    this.#renderers.set(settings.samples, renderer);
    try {
      const read = await drawOn(renderer, name);
      const { width, height, data } = await read();
      return { width, height, data };
    } catch (error) {
      this.dispose();
      throw error;
    }
  }

  dispose(): void {
    for (const renderer of this.#renderers.values()) renderer.dispose();
    this.#renderers.clear();
  }
}
