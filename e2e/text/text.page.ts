import { createImage, createRenderer, encodePng, loadBitmapFont, loadDefaultFont, Scene2D, Text } from 'tercet';
import { cpu } from 'tercet/cpu';

async function draw(...texts) {
  const renderer = await createRenderer({ backend: cpu({ threads: 0 }), width: 160, height: 100 });
  renderer.render(new Scene2D().add(...texts));
  const { data } = await renderer.readPixels({ premultiplied: true });
  renderer.dispose();
  const digest = new Uint8Array(await crypto.subtle.digest('SHA-256', data));
  return { digest: digest.join(), inked: data.filter((value, i) => i % 4 === 3 && value > 0).length };
}

export async function drawBitmapFont() {
  const text =
    'common lineHeight=8\npage file=a.png\nchar id=65 x=0 y=0 width=8 height=8 xoffset=0 yoffset=0 xadvance=9';
  const files = { 'a.png': await encodePng(createImage(8, 8, { fill: [1, 1, 1, 0.5] })) };
  return draw(new Text('AA', { font: await loadBitmapFont(new TextEncoder().encode(text), { files }) }));
}

/** Coverage, a field of one channel and one of three. */
export async function drawDefaultFont() {
  const font = await loadDefaultFont();
  return draw(...[11, 40, 90].map((size) => new Text('R&Ж', { font, size, x: 0.3, weight: 650, shadow: { blur: 3 } })));
}
