export type Size = readonly [width: number, height: number];

export const DEFAULT_SIZE: Size = [800, 600];
/** In degrees. It is a long lens, as for photographs of products. */
export const DEFAULT_FOV = 30;
export const DEFAULT_FPS = 25;
export const TURNTABLE_FRAMES = 60;
/** Files of frames are numbered with four digits. */
export const MOST_FRAMES = 10_000;

export const LOOK_NAMES = ['plain', 'studio', 'clay', 'technical'] as const;
export type LookName = (typeof LOOK_NAMES)[number];

export const UP_DIRECTIONS = ['x', 'y', 'z', '-x', '-y', '-z'] as const;
export type UpDirection = (typeof UP_DIRECTIONS)[number];

/** The sides from which a model can be shown. `auto` is the view that a single picture has. */
export const SIDES = ['auto', 'front', 'right', 'top', 'back', 'left', 'bottom'] as const;
export type Side = (typeof SIDES)[number];

/** Everything that decides the pixels, as plain data. Each setting is also a flag of `tercet render`. */
export interface PictureSettings {
  /** In pixels. Default 800 × 600. */
  readonly size?: Size;
  /** Samples in each pixel. Default 4. */
  readonly samples?: 1 | 4;
  /** Draws this many times as wide and as tall, and shrinks the result. From 1 to 8. */
  readonly supersample?: number;
  /** Smooths the edges of the finished picture. */
  readonly fxaa?: boolean;
  /** Bits in each channel of a PNG. Default 8. */
  readonly bitDepth?: 8 | 16;
  /** How closely a JPEG or WebP file keeps the picture, from 1 to 100. Default 90. At 100, WebP is lossless. */
  readonly outputQuality?: number;
  /** A CSS colour. Default `'transparent'`. */
  readonly background?: string;
  /** Default `'cpu'`. */
  readonly backend?: 'cpu' | 'webgpu';
  /** The style of the picture. A thumbnail's default is `'studio'`. */
  readonly look?: LookName;
  /** A draft is quickest, and the best has the smoothest edges. Default `'normal'`. */
  readonly quality?: 'draft' | 'normal' | 'best';
  /** Multiplies the light. Default 1. */
  readonly exposure?: number;
  /** A CSS colour to paint the whole model in. */
  readonly color?: string;
  /** Whether to outline creases and silhouettes. The default depends on the look. */
  readonly edges?: boolean;
  /** How many pixels wide points are. By default it depends on how many there are. */
  readonly pointSize?: number;
  /** Whether a file's own lights shine, or only the studio's. The default depends on the look. */
  readonly lights?: 'file' | 'studio';
  /** How many degrees to the right of the front the camera stands. */
  readonly yaw?: number;
  /** How many degrees above the model the camera stands. */
  readonly pitch?: number;
  /** The vertical angle of view, in degrees. Default 30. */
  readonly fov?: number;
  /** Draws without perspective. */
  readonly ortho?: boolean;
  /** The share of the picture that is left free at each side. The default depends on the look. */
  readonly margin?: number;
  /** With `'main'`, the default, stray parts far from the rest of the model are left outside the picture. */
  readonly fit?: 'main' | 'all';
  /** Divides the picture among several sides of the model: the named ones, or this many of the usual ones. */
  readonly views?: number | readonly Side[];
  /** The name or index of one of the file's cameras, to look through. */
  readonly camera?: string | number;
  /** The name or index of the glTF scene to draw, in place of the file's default one. */
  readonly scene?: string | number;
  /** The name or index of one of a glTF file's material variants. */
  readonly variant?: string | number;
  /** The direction that points up in the file. */
  readonly up?: UpDirection;
  /** The path or URL of a Radiance panorama to light by. */
  readonly environment?: string;
  /** The moment to draw, or that of the first frame, in seconds. Default 0. */
  readonly time?: number;
  /** The name or index of the animation to play, or `'none'` for the rest pose. */
  readonly animation?: string | number;
  /** How many frames to draw. */
  readonly frames?: number;
  /** Frames a second. */
  readonly fps?: number;
  /** Turns the model once over the frames. */
  readonly turntable?: boolean;
}

export interface DrawSettings extends PictureSettings {
  /** Threads of the CPU backend. The default is one for each core. The picture is the same for any number. */
  readonly threads?: number;
}
