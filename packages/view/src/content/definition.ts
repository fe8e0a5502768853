import type { PixelFunction, Pixmap } from '@tercet/image';
import type { Color } from '@tercet/math';
import type { Camera, Camera2D, Drawable, Node, Node2D, Scene2D } from '@tercet/scene';
import type { Shape } from '@tercet/sdf';
import type { ParameterSpecs, ValuesOf } from '../parameters/spec.ts';

/** A scene or a node in 2D or 3D, a shape, a `PixelShader`, a `WebMap`, or anything else that a renderer draws. */
export type Viewable = Node | Node2D | Shape | Drawable<never>;

/** The picture that is about to be drawn. */
export interface ViewFrame {
  /** The size in pixels, which is smaller during a drag. */
  readonly width: number;
  readonly height: number;
  /** Seconds, which pass if the view is `animated`. */
  readonly time: number;
  /** Aborted when a newer picture is wanted. A function in a worker has none: its worker is ended. */
  readonly signal?: AbortSignal;
}

/** A generator yields partial pictures, and the last that it yields or returns is the finished one. */
export type ImageFunction<Values> = (
  values: Values,
  frame: ViewFrame,
) => Pixmap | Promise<Pixmap> | Iterator<Pixmap, unknown> | AsyncIterator<Pixmap, unknown>;

/** What a view shows: one of `scene`, `image` and `pixel`. */
export interface ViewDefinition<Specs extends ParameterSpecs = ParameterSpecs> {
  readonly title?: string;
  readonly parameters?: Specs;
  /** A function is called again only when a parameter that it has read changes. */
  readonly scene?: Viewable | ((values: ValuesOf<Specs>) => Viewable | Promise<Viewable>);
  /** Where the view starts, and what `r` resets it to. By default the scene is framed. */
  readonly camera?: Camera | Camera2D;
  /** Drawn above the scene, in CSS pixels. */
  readonly overlay?: Scene2D;
  /** The colour behind the scene. Default `'transparent'`. */
  readonly background?: Color;
  /** Called before each frame of a scene, to move things or to hand them the parameters. */
  update?(values: ValuesOf<Specs>, frame: ViewFrame): unknown;
  /** Returns an image, of any size. A URL is that of a module whose default export does, and it runs in a worker. */
  readonly image?: ImageFunction<ValuesOf<Specs>> | URL;
  /** Runs `image` in a worker. It is sent as source, so it can use nothing from outside itself. */
  readonly worker?: boolean;
  /** As for `renderPixels`, on all cores. Its third argument is the parameters' values. */
  readonly pixel?: PixelFunction<ValuesOf<Specs>> | URL;
  /** Whether time passes. By default it does for a model with an animation, and for a shader with a `time`. */
  readonly animated?: boolean;
  /** The picture's own size in pixels, which is then fitted to the view. By default it has the view's. */
  readonly size?: readonly [width: number, height: number];
  /** Widens left, top, right and bottom so that units are square. It is always so for a 2D scene. */
  readonly keepAspect?: boolean;
  /** Default `'cursor'`. */
  readonly zoomAbout?: 'cursor' | 'center';
  /** How much one notch of the wheel, or the key `+`, magnifies. Default 1.1. */
  readonly zoomStep?: number;
  /** The share of the resolution to draw at during a drag, up to 1. The default, `'auto'`, keeps the drag fluent. */
  readonly dragResolution?: number | 'auto';
  /** The share of the resolution of the first picture after a change. Each that follows doubles it. Default 1. */
  readonly firstResolution?: number;
  /** Seconds between the partial pictures of an `image` or a `pixel` function. Default 0.1; `Infinity` shows none. */
  readonly partialInterval?: number;
  /** A line of text under the picture. A function is called after each picture, partial ones too. */
  readonly status?: string | ((values: ValuesOf<Specs>, frame: ViewFrame) => string | undefined);
  /** The colour of each box that the key `b` shows. A part of a shape has no node. `undefined` leaves the usual colour. */
  boxColor?(index: number, node?: Node | Node2D): Color | undefined;
}

const MARK = /* @__PURE__ */ Symbol.for('tercet.view');

/**
 * Makes a definition that `tercet view` and `tercet render` take as a module's default export.
 *
 * @example
 * export default defineView({
 *   parameters: { blue: { type: 'float', value: 0.5, min: 0, max: 1 } },
 *   pixel: (x, y, { blue }, { width, height }) => [x / width, y / height, blue],
 * });
 */
export function defineView<const Specs extends ParameterSpecs = ParameterSpecs>(
  definition: ViewDefinition<Specs>,
): ViewDefinition<Specs> {
  return Object.assign({ [MARK]: true }, definition);
}

export const isViewDefinition = (value: unknown): value is ViewDefinition =>
  typeof value === 'object' && value !== null && MARK in value;
