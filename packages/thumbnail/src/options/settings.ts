export type Size = readonly [width: number, height: number];

export const DEFAULT_SIZE: Size = [800, 600];
export const DEFAULT_FPS = 25;
export const TURNTABLE_FRAMES = 60;
/** Files of frames are numbered with four digits. */
export const MOST_FRAMES = 10_000;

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
  /** How many degrees to the right of the front the camera stands. */
  readonly yaw?: number;
  /** How many degrees above the model the camera stands. */
  readonly pitch?: number;
  /** The name or index of one of the file's cameras, to look through. */
  readonly camera?: string;
  /** The axis that points up in the file. */
  readonly up?: 'y' | 'z';
  /** The path or URL of a Radiance panorama to light by. */
  readonly environment?: string;
  /** The moment to draw, or that of the first frame, in seconds. Default 0. */
  readonly time?: number;
  /** The name or index of the animation to play. */
  readonly animation?: string;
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
