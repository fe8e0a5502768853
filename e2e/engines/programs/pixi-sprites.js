// Many tinted, translucent sprites over a tiled picture.
import { Application, Assets, Color, Sprite, TilingSprite } from 'pixi.js';

export async function setUp(canvas, { assets, sprites = 5000 }) {
  const { width, height } = canvas;
  const app = new Application();
  await app.init({ canvas, width, height, preference: 'webgpu', autoStart: false });
  const [tiles, ball] = await Promise.all(['tiles.jpg', 'ball.png'].map((name) => Assets.load(`${assets}/${name}`)));

  const backdrop = app.stage.addChild(new TilingSprite({ texture: tiles, width, height, tint: 0x606060 }));
  const balls = Array.from({ length: sprites }, (_, i) => {
    const tint = new Color({ h: (i * 47) % 360, s: 80, l: 65 });
    const blendMode = i > sprites * 0.9 ? 'add' : 'normal';
    return app.stage.addChild(new Sprite({ texture: ball, anchor: 0.5, scale: 0.3 + (i % 7) / 14, tint, blendMode }));
  });
  return (frame) => {
    backdrop.tilePosition.set(frame * 1.5, frame);
    for (const [i, sprite] of balls.entries()) {
      // Steps of irrational size scatter the sprites evenly.
      sprite.position.set((i * 0.7549 * width + frame * (i % 5)) % width, (i * 0.5698 * height + frame * 2) % height);
      sprite.rotation = i + frame * 0.05;
    }
    app.render();
  };
}
