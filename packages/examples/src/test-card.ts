import { createImage, type Pixmap } from 'tercet';

const LETTER = ['#####', '#....', '####.', '#....', '#....'];

/** A white F over coloured checks: any flip, turn or shift of it shows. */
export function testCard(width: number, height: number): Pixmap<Uint8Array> {
  const image = createImage(width, height);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const [u, v] = [(x + 0.5) / width, (y + 0.5) / height];
      const [column, row] = [Math.floor(u * 8), Math.floor(v * 8)];
      const shade = (column + row) % 2 ? 1 : 0.7;
      const color = [60 + 190 * u, 60 + 170 * v, 220 - 150 * u].map((value) => Math.round(value * shade));
      image.data.set([...(LETTER[row - 1]?.[column - 1] === '#' ? [240, 240, 240] : color), 255], (y * width + x) * 4);
    }
  }
  return image;
}
