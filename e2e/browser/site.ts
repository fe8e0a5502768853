import { readFile } from 'node:fs/promises';
import { createServer, type RequestListener } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname } from 'node:path';

/** Contents by URL path. A `URL` is a file that is read when it is asked for. */
export type Files = Record<string, string | Uint8Array | URL>;

export interface SiteOptions {
  /** Cross-origin isolation, which gives the page `SharedArrayBuffer`. */
  readonly isolated?: boolean;
  /** A Content-Security-Policy header. */
  readonly csp?: string;
  /** Answers POST requests. */
  readonly onPost?: RequestListener;
}

/** The headers that isolate a page. */
export const ISOLATION = {
  'cross-origin-opener-policy': 'same-origin',
  'cross-origin-embedder-policy': 'require-corp',
};

const TYPES: Record<string, string> = {
  '': 'text/html',
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
  '.wasm': 'application/wasm',
};

/** Serves files on loopback, with an empty page at `/` unless they have their own. */
export async function serve(files: Files, { isolated, csp, onPost }: SiteOptions = {}) {
  const all: Files = { '/': '<!doctype html><link rel="icon" href="data:,"><body>', ...files };
  const headers = {
    ...(isolated && ISOLATION),
    ...(csp && { 'content-security-policy': csp }),
  };
  const server = createServer(async (request, response) => {
    if (onPost && request.method === 'POST') return onPost(request, response);
    const { pathname } = new URL(request.url ?? '/', 'http://127.0.0.1');
    const file = all[pathname];
    const body = file instanceof URL ? await readFile(file).catch(() => undefined) : file;
    const type = TYPES[extname(pathname)] ?? 'application/octet-stream';
    response.writeHead(body === undefined ? 404 : 200, { ...headers, 'content-type': type }).end(body);
  });
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/`,
    close() {
      server.close();
      server.closeAllConnections();
    },
  };
}
