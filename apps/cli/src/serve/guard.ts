import { createHash, timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';

const digest = (text: string) => createHash('sha256').update(text).digest();

/**
 * Returns the reason to refuse a request, or `undefined` to serve it. The Host header is checked against DNS rebinding,
 * and the Origin header against requests from other pages.
 */
export function refusal({ headers, socket }: IncomingMessage, url: URL, token: string | undefined): string | undefined {
  const port = socket.localPort === 80 ? '' : `:${socket.localPort}`;
  const host = headers.host?.toLowerCase();
  if (host !== `127.0.0.1${port}` && host !== `localhost${port}`) return 'This server answers only as 127.0.0.1.';
  // A link from elsewhere may open the page, and do nothing else.
  const opensPage = url.pathname === '/' && headers['sec-fetch-dest'] === 'document';
  const fromElsewhere = !['same-origin', 'none', undefined].includes(headers['sec-fetch-site']);
  if ((headers.origin !== undefined && headers.origin !== `http://${host}`) || (fromElsewhere && !opensPage))
    return 'This server answers only its own page.';
  if (token === undefined || timingSafeEqual(digest(url.searchParams.get('token') ?? ''), digest(token)))
    return undefined;
  return 'Open the address that the command printed, with its token.';
}
