import { once } from 'node:events';
import { createServer } from 'node:http';
import { createImage, encodePng, fillRect } from 'tercet';
import { onTestFinished } from 'vitest';

/** Red, green and blue are its z, x and y in tens. Its south-east quarter has one more of blue. */
export function tileOf({ z, x, y }) {
  const color = (more) => [z * 10, x * 10, y * 10 + more].map((byte) => byte / 255);
  const image = createImage(16, 16, { fill: color(0) });
  fillRect(image, { x: 8, y: 8, width: 8, height: 8 }, color(1));
  return image;
}

/** Serves those tiles on loopback. `answer` gives a status, or text to send in place of the tile. */
export async function tileServer(answer = (_path) => 200) {
  const asked = [];
  const server = createServer(async ({ url }, response) => {
    asked.push(url);
    const [z, x, y] = url.match(/\d+/g).map(Number);
    const given = await answer(url);
    if (typeof given === 'string') response.end(given);
    else response.writeHead(given).end(encodePng(tileOf({ z, x, y })));
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  const close = () => void server.close().closeAllConnections();
  onTestFinished(close);
  return {
    asked,
    close,
    reopen: () => server.listen(port, '127.0.0.1'),
    template: `http://127.0.0.1:${port}/{z}/{x}/{y}.png`,
  };
}
