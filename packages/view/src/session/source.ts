/** The seam between a view's controls and what it shows, which may be in another process. */
import type { Pixmap } from '@tercet/image';
import type { Color } from '@tercet/math';
import type { Drawable, Renderer } from '@tercet/scene';
import type { OrbitPose } from '../navigation/orbit.ts';
import type { Changes } from '../navigation/plane.ts';
import type { ParameterSpec, Values } from '../parameters/spec.ts';

/** The ways to inspect a picture that keys turn on and off. */
export type Toggle = 'boxes' | 'textures' | 'wireframe' | 'backFaces' | 'meshed';

/** What lies behind the clear parts of a picture in a page. */
export const BACKDROPS = ['dark', 'light', 'chequered'] as const;
export type Backdrop = (typeof BACKDROPS)[number];

/** How the user has asked to inspect the content. */
export interface Look extends Readonly<Record<Toggle, boolean>> {
  /** An index into the info's `modes`. */
  readonly mode: number;
  /** Where a lamp stands, seen from the camera: radians to the right and upwards. */
  readonly light?: readonly [yaw: number, pitch: number];
}

export const PLAIN_LOOK: Look = {
  mode: 0,
  boxes: false,
  textures: true,
  wireframe: false,
  backFaces: false,
  meshed: false,
};

/**
 * What a source tells a view, so that the view can offer controls. Apart from the functions in the parameters, it is
 * plain data.
 */
export interface SourceInfo {
  readonly title?: string;
  readonly parameters: Readonly<Record<string, ParameterSpec>>;
  /** The camera of a 3D scene. `slope` is the tangent of half its vertical field of view. */
  readonly orbit?: { readonly home: OrbitPose; readonly slope: number; readonly minAspect: number };
  /** Whether the camera or the bounds were fitted to the content, and not chosen by its author. */
  readonly framed?: boolean;
  readonly keepAspect?: boolean;
  /** CSS pixels to a unit, until the bounds are first moved. `'level'` is the largest power of two at which they fit. */
  readonly scale?: number | 'level';
  readonly animated?: boolean;
  /** Whether the content is a shader or a function that is asked for pixels, as opposed to a scene. */
  readonly perPixel?: boolean;
  /** The one to start with, if the content was not made for a dark page. */
  readonly backdrop?: Backdrop;
  readonly hasStatus?: boolean;
  /** Whether the content is measured in raw pixels, so that a lower resolution would crop it instead of scaling it. */
  readonly fixedResolution?: boolean;
  readonly size?: readonly [width: number, height: number];
  readonly zoomAbout?: 'cursor' | 'center';
  readonly zoomStep?: number;
  readonly dragResolution?: number | 'auto';
  readonly firstResolution?: number;
  /** The names of its colour modes. */
  readonly modes: readonly string[];
  readonly toggles: readonly Toggle[];
}

/** All that decides a picture, as plain data. */
export interface FrameRequest {
  readonly values: Values;
  /** In pixels. */
  readonly width: number;
  readonly height: number;
  /** Pixels to a CSS pixel. */
  readonly pixelRatio: number;
  /** Seconds. */
  readonly time: number;
  readonly pose?: OrbitPose;
  readonly look: Look;
  /** Increases with each `invalidate`, after which a source must not use anything that it has cached. */
  readonly revision: number;
  /** Whether this is the only picture, which must then wait for all that is loading. */
  readonly complete?: boolean;
  /** Tells apart the windows that draw from one source. */
  readonly viewer?: number;
}

/** What a source has to say about its picture. Each part stands until it is replaced, and empty text takes it away. */
export interface Remarks {
  /** The author's status line. */
  readonly status?: string;
  /** What is still on its way, such as tiles. */
  readonly pending?: string;
  /** What is missing from the picture, and why. */
  readonly warning?: string;
}

/** The camera or the bounds that show all of the content. */
export interface Framing {
  readonly pose?: OrbitPose;
  readonly bounds?: Changes;
}

export interface Job {
  /** Aborted when the picture is no longer wanted. */
  readonly signal: AbortSignal;
  partial(image: Pixmap): void;
  remark?(remarks: Remarks): void;
}

/** A frame that any renderer can draw. */
export interface Paint {
  readonly scene: Drawable;
  readonly background: Color;
}

export const isPaint = (picture: Pixmap | Paint): picture is Paint => 'scene' in picture;

export function paintOn(renderer: Renderer, { scene, background }: Paint, request: FrameRequest): void {
  const { width, height, pixelRatio, time } = request;
  renderer.resize(width / pixelRatio, height / pixelRatio, pixelRatio);
  renderer.render(scene, undefined, { time, background });
}

/** Something that a view can show: it makes a picture for each request. */
export interface Source {
  readonly info: SourceInfo;
  /** It is never called again before the last call has ended. */
  draw(request: FrameRequest, job: Job): Promise<Pixmap | Paint>;
  /** Measures the content as it is for a request. It is called between draws. */
  frame?(request: FrameRequest, job: Job): Promise<Framing>;
  /**
   * Reads text for a custom parameter whose functions are in another process, and which is held here as text.
   * Resolves with the value's usual text, or with `undefined` if the text is bad.
   */
  normalize?(name: string, text: string): Promise<string | undefined>;
  /** Set by whoever shows it. The source calls it when the same request would now give another picture. */
  onStale?: () => void;
}
