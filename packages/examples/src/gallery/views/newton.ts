import { defineView } from 'tercet/view';

export default defineView({
  keepAspect: true,
  parameters: {
    roots: { type: 'unsigned', value: 5, min: 3, max: 9 },
    stride: { type: 'complex', value: [1, 0.15] },
    left: -1.4,
    top: 1.4,
    right: 1.4,
    bottom: -1.4,
  },
  // Plain JavaScript, on every core. Each pixel follows Newton's method to a root of zⁿ = 1.
  pixel(x, y, { roots, stride, left, top, right, bottom }, { width, height }) {
    let re = left + ((right - left) * (x + 0.5)) / width;
    let im = top + ((bottom - top) * (y + 0.5)) / height;
    for (let step = 0, before = 1; step < 80; step++) {
      let [a, b] = [re, im];
      for (let power = 2; power < roots; power++) {
        const next = a * re - b * im;
        b = a * im + b * re;
        a = next;
      }
      const dr = (re - a / (a * a + b * b)) / roots;
      const di = (im + b / (a * a + b * b)) / roots;
      re -= stride[0] * dr - stride[1] * di;
      im -= stride[0] * di + stride[1] * dr;
      const moved = dr * dr + di * di;
      if (moved < 1e-5) {
        const light = Math.exp(
          -0.075 * (step + Math.log(1e-5 / before) / Math.log(moved / before)),
        );
        const hue = Math.atan2(im, re);
        return [
          light * (0.85 + 0.45 * Math.cos(hue)),
          light * (0.7 + 0.3 * Math.cos(hue - 1.9)),
          light * (0.8 + 0.4 * Math.cos(hue + 2.4)),
        ];
      }
      before = moved;
    }
    return [0, 0, 0];
  },
});
