import { Camera2D, createImage, Scene2D, Sprite, setPixel, Texture } from 'tercet';
import { defineView } from 'tercet/view';

// A fish: an ellipse for the body, and a forked tail.
const image = createImage(64, 24);
for (let y = 0; y < 24; y++) {
  for (let x = 0; x < 64; x++) {
    const off = Math.abs(y - 11.5);
    const body = 9 * (1 - Math.hypot((x - 38) / 24, off / 9));
    const tail = Math.min((19 - x) * 0.6 - off, x - 7 + 0.5 * off);
    const shade = 1 - y / 70;
    setPixel(image, x, y, [shade, shade, shade, Math.max(body, tail)]);
  }
}
const fish = new Texture(image);

/** From 0 to 1, evenly spread and the same every time. */
const spread = (i: number, step: number) => (i * step) % 1;

let school: Sprite[] = [];

export default defineView({
  camera: new Camera2D({ zoom: 0.8 }),
  animated: true,
  parameters: {
    sprites: { type: 'unsigned', value: 6000, min: 100, max: 50_000, step: 100 },
    size: { type: 'float', value: 1, min: 0.2, max: 3 },
    arms: { type: 'unsigned', value: 3, min: 0, max: 8 },
  },
  scene({ sprites, size }) {
    const scene = new Scene2D();
    school = Array.from({ length: sprites }, (_, i) => {
      const depth = spread(i, 0.7548777);
      const tint = `hsl(${i % 29 ? 165 + 75 * (i / sprites) : 22} 85% ${38 + 42 * depth}%)`;
      const sprite = new Sprite(fish, {
        anchor: 0.5,
        scale: size * (0.14 + 0.24 * depth ** 2),
        tint,
      });
      scene.add(sprite);
      return sprite;
    });
    return scene;
  },
  update({ arms }, { time }) {
    for (let i = 0; i < school.length; i++) {
      const radius = 45 + 520 * (i / school.length) ** 0.7;
      const around = 2.39996 * i + (time * 9) / Math.sqrt(radius);
      // They crowd where a spiral wave passes.
      const wave = arms * around + radius / 55 - 0.6 * time;
      const angle = around + (0.85 * Math.sin(wave)) / Math.max(1, arms);
      const reach = radius * (1 + 0.05 * Math.cos(wave));
      school[i].x = reach * Math.cos(angle);
      school[i].y = reach * Math.sin(angle) * 0.8;
      school[i].rotation =
        angle + Math.PI / 2 + 0.3 * Math.sin(wave) + 0.12 * Math.sin(9 * time + i);
    }
  },
});
