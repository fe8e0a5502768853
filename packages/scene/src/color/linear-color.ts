import { type Color, colorToLinear, type Rgba } from '@tercet/math';

/** Converts a colour property to linear light, and does so again only when it has changed. */
export class LinearColor {
  #known: Color;
  #linear: Rgba;

  constructor(color: Color) {
    this.#linear = colorToLinear(color);
    this.#known = typeof color === 'object' ? [...color] : color;
  }

  of(color: Color): Readonly<Rgba> {
    const known = this.#known;
    let same = color === known;
    if (typeof color === 'object' && typeof known === 'object') {
      same = color[0] === known[0] && color[1] === known[1] && color[2] === known[2] && color[3] === known[3];
    }
    if (!same) {
      this.#linear = colorToLinear(color);
      this.#known = typeof color === 'object' ? [...color] : color;
    }
    return this.#linear;
  }

  /** Writes red, green and blue, times a factor. */
  write(color: Color, factor: number, floats: Float32Array, at: number): void {
    const linear = this.of(color);
    for (let i = 0; i < 3; i++) floats[at + i] = linear[i] * factor;
  }
}
