import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { messageOf } from '@tercet/files/internal';
import type { Pixmap } from '@tercet/image';
import { type FrameRequest, LARGEST_SIDE, PLAIN_LOOK, type Remarks } from '@tercet/view/internal';
import type { Live } from '../live/live.ts';
import { untilSignal } from '../live/signals.ts';
import { printNote } from '../terminal.ts';
import { refusal } from './guard.ts';
import { FAILURE, headerOf, PARTIAL, type Packet, PICTURE, REMARKS } from './packets.ts';

const MOST_BODY_BYTES = 2 ** 22;

const HEADERS = {
  'cache-control': 'no-store',
  'content-security-policy': "default-src 'self'; img-src data:; base-uri 'none'; frame-ancestors 'none'",
  'cross-origin-resource-policy': 'same-origin',
  'referrer-policy': 'same-origin',
  'x-content-type-options': 'nosniff',
};

const pageWith = (query: string) => `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="dark">
<title>Tercet</title>
<link rel="icon" href="data:,">
<script type="module" src="/page.js${query}"></script>
`;

async function readJson(request: IncomingMessage) {
  let text = '';
  for await (const chunk of request.setEncoding('utf8')) {
    text += chunk;
    if (text.length > MOST_BODY_BYTES) throw new Error('The request is too large.');
  }
  const body = JSON.parse(text);
  if (typeof body?.values !== 'object' || !body.values) throw new Error('The request has no values.');
  return body;
}

function frameRequest(body: FrameRequest): FrameRequest {
  const { values, width, height, pixelRatio = 1, time = 0, pose, look, viewer } = body;
  if (![width, height].every((side) => Number.isInteger(side) && side >= 1 && side <= LARGEST_SIDE))
    throw new Error(`A picture is from 1 to ${LARGEST_SIDE} pixels on a side.`);
  // Each window counts its own revisions. A new version has a new process, so none of them means anything here.
  return {
    values,
    width,
    height,
    pixelRatio,
    time,
    pose,
    look: { ...PLAIN_LOOK, ...look },
    revision: 0,
    viewer: Number(viewer) || 0,
  };
}

async function sendPicture(live: Live, request: FrameRequest, response: ServerResponse, signal: AbortSignal) {
  const send = (kind: number, image: Pixmap) => {
    const packet = { ...image, kind } as Packet;
    response.write(headerOf(packet));
    response.write(packet.data);
  };
  const sendText = (kind: number, text: string) =>
    send(kind, { width: 0, height: 0, data: new TextEncoder().encode(text) });
  response.writeHead(200, { ...HEADERS, 'content-type': 'application/octet-stream' });
  try {
    signal.throwIfAborted();
    const partial = (image: Pixmap) => response.writableNeedDrain || send(PARTIAL, image);
    const remark = (remarks: Remarks) => sendText(REMARKS, JSON.stringify(remarks));
    send(PICTURE, await live.draw(request, { signal, partial, remark }));
  } catch (error) {
    sendText(FAILURE, messageOf(error));
  }
  response.end();
}

/** Serves a view on loopback, and prints its address. It returns when the user ends the command. */
export async function serve(live: Live, { port = 0, token }: { port?: number; token?: string }): Promise<void> {
  const script = readFileSync(new URL('./page.mjs', import.meta.url));
  const query = token === undefined ? '' : `?token=${token}`;
  const listeners = new Set<ServerResponse>();
  const tell = (listener: ServerResponse, update: unknown) => listener.write(`data: ${JSON.stringify(update)}\n\n`);
  /** Pictures are drawn one at a time, however many pages ask. */
  let queue: Promise<unknown> = Promise.resolve();
  function inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
    const result = queue.then(work);
    queue = result.catch(() => {});
    return result;
  }

  async function answer(request: IncomingMessage, response: ServerResponse): Promise<unknown> {
    const reply = (status: number, type: string, body: string | Buffer) =>
      response.writeHead(status, { ...HEADERS, 'content-type': `${type}; charset=utf-8` }).end(body);
    const replyWith = (data: unknown) => reply(200, 'application/json', JSON.stringify(data));
    const gone = new AbortController();
    response.on('close', () => gone.abort());
    try {
      const url = new URL(request.url ?? '', 'http://127.0.0.1');
      const refused = refusal(request, url, token);
      if (refused) return reply(403, 'text/plain', refused);
      switch (`${request.method} ${url.pathname}`) {
        case 'GET /':
          return reply(200, 'text/html', pageWith(query));
        case 'GET /page.js':
          return reply(200, 'text/javascript', script);
        case 'GET /events':
          response.writeHead(200, { ...HEADERS, 'content-type': 'text/event-stream' }).write('retry: 500\n');
          listeners.add(response.on('close', () => listeners.delete(response)));
          return tell(response, live.state);
        case 'POST /draw': {
          const wanted = frameRequest(await readJson(request));
          return inTurn(() => sendPicture(live, wanted, response, gone.signal));
        }
        case 'POST /frame': {
          const wanted = frameRequest(await readJson(request));
          return replyWith(await inTurn(() => live.frame(wanted, { signal: gone.signal, partial() {} })));
        }
        case 'POST /normalize': {
          const { name, values } = await readJson(request);
          return replyWith({ text: await live.normalize(name, String(values[name])) });
        }
        case 'POST /react': {
          const { name, values } = await readJson(request);
          return replyWith(await live.react(name, values));
        }
        default:
          return reply(404, 'text/plain', 'Not found.');
      }
    } catch (error) {
      return reply(400, 'text/plain', messageOf(error));
    }
  }

  live.onUpdate = (update) => {
    for (const listener of listeners) tell(listener, update);
    if (update === 'stale' || update.opening || !update.error) return;
    for (const line of `tercet: ${update.error}`.split('\n')) printNote(line);
  };
  const server = createServer(answer);
  const ended = untilSignal();
  await once(server.listen(port, '127.0.0.1'), 'listening').catch((error) => {
    throw new Error(`cannot listen on port ${port}: ${error.code === 'EADDRINUSE' ? 'it is in use' : error.message}`);
  });
  console.log(`http://127.0.0.1:${(server.address() as AddressInfo).port}/${query}`);
  printNote('Open that address in a browser. Ctrl+C ends the view.');
  await ended;
  server.close();
  server.closeAllConnections();
}
