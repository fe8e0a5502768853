import type { Camera, Color, Pixmap, Renderer, SampleCount, Scene } from 'tercet';

/** A 3D scene, which a viewer may look at from elsewhere. */
export interface Posed {
  readonly scene: Scene;
  readonly camera: Camera;
  /** Moves things to where they are at `time`, in seconds. */
  update?(time: number): void;
}

/** Any other kind of example. It makes its own calls to `renderer.render`. */
export interface Scripted {
  draw(time: number): void;
  /** The picture to compare, if that is not `renderer.readPixels()`. */
  read?(): Promise<Pixmap>;
}

/** A scene of the parity suite. Its picture must be asymmetric and mostly filled, and the same in every run. */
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
  /** A reason why SwiftShader need only have 99% of pixels within 4, not 99.9% within 2. One scene in five may give one. */
  readonly loose?: string;
  /** Builds the scene. The renderer already has the example's size and background, and draws other examples later. */
  create(renderer: Renderer): Posed | Scripted | Promise<Posed | Scripted>;
}
