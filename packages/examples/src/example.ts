import type { Camera, Color, Pixmap, Renderer, SampleCount, Scene } from 'tercet';

/** A 3D scene, which a viewer may look at from elsewhere. */
export interface Posed {
  readonly scene: Scene;
  readonly camera: Camera;
  /** Moves things to where they are at `time`, in seconds. */
  update?(time: number): void;
}

/** Anything else: it makes its own calls to `renderer.render`. */
export interface Scripted {
  draw(time: number): void;
  /** The picture to compare, if that is not `renderer.readPixels()`. */
  read?(): Promise<Pixmap>;
}

/** A picture that is asymmetric and mostly filled. It reads no clock and no unseeded random numbers. */
export interface Example {
  /** One sentence on what it shows. */
  readonly about: string;
  /** In CSS pixels. The default is 200 by 150. */
  readonly size?: readonly [width: number, height: number];
  /** The default is 1. */
  readonly pixelRatio?: number;
  /** The default is 4. */
  readonly samples?: SampleCount;
  /** The default is an opaque dark blue. */
  readonly background?: Color;
  /** The moment of its golden picture, in seconds. The default is 0. */
  readonly time?: number;
  /** Why SwiftShader is held to 99% of pixels within 4, and not 99.9% within 2. One scene in five may have this. */
  readonly loose?: string;
  /** The renderer has its size and background, and is used for other examples afterwards. */
  create(renderer: Renderer): Posed | Scripted | Promise<Posed | Scripted>;
}
