// Text in a bitmap font, drawn by the application's own ticker.
import { pathToFileURL } from 'node:url';
import { Application, Assets, BitmapText } from 'pixi.js';

export async function setUp(canvas, { assets }) {
  const { width, height } = canvas;
  const app = new Application();
  await app.init({ canvas, width, height, preference: 'webgpu', background: '#fff9db' });
  await Assets.load(pathToFileURL(`${assets}/font.xml`).href);

  const style = {
    fontFamily: 'Sample',
    fontSize: height / 7,
    fill: '#2a7de1',
    wordWrap: true,
    wordWrapWidth: width - 16,
  };
  const counter = new BitmapText({ x: 8, y: height * 0.7, rotation: -0.1, style: { ...style, fill: '#e8590c' } });
  app.stage.addChild(new BitmapText({ text: 'Five boxing wizards jump quickly, 0 to 9!', x: 8, y: 4, style }), counter);

  let elapsed = 0;
  app.ticker.add(({ deltaMS }) => {
    elapsed += deltaMS;
    counter.text = `${Math.round(elapsed)} ms`;
  });
  return (frame) => {
    counter.x = 8 + frame * 4;
  };
}
