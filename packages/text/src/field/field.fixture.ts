/** A reference that shares no code with the fields: curves in 24 steps, and a test of every side at every point. */
function sidesOf(outline) {
  const at = (curve, t) =>
    curve.length === 2
      ? curve
      : at(
          curve.slice(2).map((value, i) => curve[i] * (1 - t) + value * t),
          t,
        );
  return outline.flat().flatMap((curve) => {
    const steps = curve.length === 4 ? 1 : 24;
    return Array.from({ length: steps }, (_, i) => [...at(curve, i / steps), ...at(curve, (i + 1) / steps)]);
  });
}

/** Gives, for a row, whether each point of it is inside by the non-zero rule. */
export function insideOf(outline) {
  const sides = sidesOf(outline);
  return (y) => {
    const crossings = sides
      .filter(([, y0, , y1]) => y0 <= y !== y1 <= y)
      .map(([x0, y0, x1, y1]) => [x0 + ((y - y0) / (y1 - y0)) * (x1 - x0), y0 < y1 ? 1 : -1]);
    return (x) => crossings.reduce((winding, [at, turn]) => winding + (at < x ? turn : 0), 0) !== 0;
  };
}

/** The distance in texels that the shader finds at a point given in ems. */
export function distanceAt({ data, width, x: left, y: top, density, range }, x, y) {
  const [u, v] = [(x - left) * density - 0.5, (y - top) * density - 0.5];
  const [s, t] = [u - Math.floor(u), v - Math.floor(v)];
  const at = 4 * (Math.floor(v) * width + Math.floor(u));
  const row = (i) => data[i] * (1 - s) + data[i + 4] * s;
  const channel = (i) => ((row(at + i) * (1 - t) + row(at + i + 4 * width) * t) / 255 - 0.5) * range;
  const [red, green, blue, alpha] = [channel(0), channel(1), channel(2), channel(3)];
  const median = red + green + blue - Math.min(red, green, blue) - Math.max(red, green, blue);
  return Math.min(alpha + 0.75, Math.max(alpha - 0.75, median));
}

/** The pixels, at a size, that a field puts on the wrong side of the edge by more than `slack` pixels. */
export function wrongPixels(glyph, image, size, slack) {
  const rowAt = insideOf(glyph.outline());
  const wrong = [];
  for (let y = glyph.top - 3.3 / size; y < glyph.bottom + 3 / size; y += 1 / size) {
    const isInside = rowAt(y);
    for (let x = glyph.left - 3.3 / size; x < glyph.right + 3 / size; x += 1 / size) {
      const pixels = (distanceAt(image, x, y) * size) / image.density;
      if (Math.abs(pixels) > slack && pixels > 0 !== isInside(x)) wrong.push([x, y, pixels]);
    }
  }
  return wrong;
}
