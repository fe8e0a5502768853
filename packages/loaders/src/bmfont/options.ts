import type { ReadOptions } from '@tercet/files';

export interface BitmapFontOptions extends ReadOptions {
  /** What its pages hold. By default, what the file says, or else what they look like. */
  readonly field?: 'none' | 'sdf' | 'msdf' | undefined;
  /** The texels over which a field rises from 0 to 255. By default, what the file says, or else what is measured. */
  readonly distanceRange?: number | undefined;
}
