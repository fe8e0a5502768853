/** Fits pictures to a terminal, whose cells are two pixels tall. */
import { type Pixmap, resizeImage } from '@tercet/image';

/** Terminals have no standard way to say that they have true colour, but these have come to mean it. */
export function colorsOf(env: NodeJS.ProcessEnv): 'truecolor' | 256 {
  const says = /^(truecolor|24bit)$/i.test(env.COLORTERM ?? '') || /direct|truecolor|kitty/.test(env.TERM ?? '');
  return says || env.WT_SESSION ? 'truecolor' : 256;
}

/** Scales an image up or down to fit within a width and a height. */
export function fitImage(image: Pixmap, width: number, height: number): Pixmap {
  const scale = Math.min(width / image.width, height / image.height);
  const [across, down] = [image.width, image.height].map((side) => Math.max(1, Math.round(side * scale)));
  if (across === image.width && down === image.height) return image;
  return resizeImage(image, across, down, { filter: scale < 1 ? 'box' : 'nearest' });
}
