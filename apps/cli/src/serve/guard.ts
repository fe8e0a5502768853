import { createHash, timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';

const digest = (text: string) => createHash('sha256').update(text).digest();

/**
 * Why a request is refused, if it is. The host's name keeps out a site whose own name has been pointed at loopback, and
 * the origin keeps out any other page.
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
