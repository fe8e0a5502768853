// Antialiased graphics, nested stencil masks, and filters.
import { Application, Assets, BlurFilter, ColorMatrixFilter, Container, Graphics, Sprite } from 'pixi.js';

export async function setUp(canvas, { assets }) {
  const { width, height } = canvas;
  const app = new Application();
  await app.init({
    canvas,
    width,
    height,
    preference: 'webgpu',
    antialias: true,
    background: '#1d2433',
    autoStart: false,
  });
  app.stage.scale.set(width / 320, height / 180);

  const shapes = new Graphics()
    .roundRect(10, 12, 90, 60, 14)
    .fill('#f2a541')
    .stroke({ width: 4, color: 'white', alpha: 0.7 })
    .moveTo(12, 160)
    .bezierCurveTo(30, 60, 80, 200, 100, 95)
    .stroke({ width: 7, color: '#5bc0be', cap: 'round' });

  const texture = await Assets.load(`${assets}/tiles.jpg`);
  const star = new Graphics().star(0, 0, 6, 62, 34).fill('white');
  const disc = new Graphics().circle(0, 0, 50).fill('white');
  const picture = new Sprite({ texture, anchor: 0.5, scale: 0.5, mask: star });
  const masked = new Container({ x: 165, y: 90, children: [disc, star, picture], mask: disc });

  const sepia = new ColorMatrixFilter();
  sepia.sepia();
  const toned = new Sprite({ texture, x: 240, y: 12, scale: 0.25, filters: [sepia] });
  const blurred = new Graphics().poly([240, 160, 272, 100, 304, 160]).fill('#ef476f');
  blurred.filters = [new BlurFilter({ strength: 4, quality: 2 })];

  app.stage.addChild(shapes, masked, toned, blurred);
  return (frame) => {
    star.rotation = frame * 0.1;
    app.render();
  };
}
