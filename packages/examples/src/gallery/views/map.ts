import { createImage, type PixelFunction, renderPixels } from 'tercet';
import { defineView, type TileAddress, WebMap } from 'tercet/view';

/** Runs in workers. Deeper levels add finer hills, so there is always more to see. */
const terrain: PixelFunction<TileAddress> = (column, row, tile) => {
  const [u, v] = [
    (tile.x + column / 256) / 2 ** tile.z,
    (tile.y + row / 256) / 2 ** tile.z,
  ];
  let [height, slope] = [0, 0];
  for (
    let octave = 0, cells = 6, weight = 0.55;
    octave < tile.z + 6;
    octave++, cells *= 2, weight *= 0.53
  ) {
    const x = u * cells + octave * 0.37;
    const y = v * cells + octave * 0.61;
    const fx = x - Math.floor(x);
    const fy = y - Math.floor(y);
    for (let corner = 0; corner < 4; corner++) {
      const dx = fx - (corner & 1);
      const dy = fy - (corner >> 1);
      let bits =
        Math.imul(Math.round(x - dx) % cells, 0x27d4eb2d) ^
        Math.imul(Math.round(y - dy) + 977 * octave, 0x165667b1);
      bits = Math.imul(bits ^ (bits >>> 15), 0x85ebca6b);
      const gx = ((bits >>> 24) - 127.5) / 90;
      const gy = (((bits >>> 16) & 255) - 127.5) / 90;
      const share =
        (1 - dx * dx * (3 - 2 * Math.abs(dx))) * (1 - dy * dy * (3 - 2 * Math.abs(dy)));
      height += weight * share * (gx * dx + gy * dy);
      slope += share * (gx + gy);
    }
  }
  const stops = [
    [-0.3, 0.07, 0.2, 0.38],
    [-0.05, 0.13, 0.39, 0.58],
    [0.02, 0.38, 0.73, 0.78],
    [0.021, 0.9, 0.85, 0.64],
    [0.045, 0.5, 0.7, 0.42],
    [0.14, 0.27, 0.5, 0.33],
    [0.22, 0.58, 0.52, 0.42],
    [0.29, 0.95, 0.95, 0.96],
  ];
  const level = Math.max(-0.2999, Math.min(0.2899, height));
  const next = stops.findIndex((stop) => stop[0] > level);
  const [from, to] = [stops[next - 1], stops[next]];
  const t = (level - from[0]) / (to[0] - from[0]);
  const light = 1 + slope * 0.6 * Math.max(0.01, Math.min(0.13, level - 0.01));
  return [
    (from[1] + t * (to[1] - from[1])) * light,
    (from[2] + t * (to[2] - from[2])) * light,
    (from[3] + t * (to[3] - from[3])) * light,
  ];
};

const land = (tile: TileAddress) =>
  renderPixels(createImage(256, 256), terrain, { data: tile, workers: 1 });

/** A second layer, which shows where the tiles meet. */
function edges() {
  const image = createImage(256, 256);
  for (let i = 0; i < 256; i++)
    for (const at of [4 * i, 4 * 256 * i]) image.data.fill(255, at, at + 4);
  return image;
}

const maps = [
  new WebMap({ layers: [land] }),
  new WebMap({ layers: [land, { tiles: edges, opacity: 0.45 }] }),
];

export default defineView({
  camera: WebMap.camera(20, 15, 3),
  background: '#123361',
  parameters: { grid: { type: 'boolean', label: 'tile edges' } },
  scene: ({ grid }) => maps[Number(grid)],
});
