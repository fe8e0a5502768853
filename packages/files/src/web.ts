import { FileError, messageOf } from './error.ts';
import { concatenate } from './inflate.ts';
import { checkLimit } from './limits.ts';
import { type Access, isAbsolute, outside, type Place, spellings, tails } from './place.ts';

function isUnder(root: URL, url: URL): boolean {
  // A server may decode an escaped slash, and then see a ".." that the URL parser did not.
  const climbs = spellings(url.pathname)[0].split('/').includes('..');
  return url.origin === root.origin && url.pathname.startsWith(root.pathname) && !climbs;
}

async function download(url: URL, name: string, { limits, signal }: Access, redirect: RequestRedirect) {
  const response = await fetch(url, { signal: signal ?? null, redirect });
  const reader = response.body?.getReader();
  try {
    if (response.type === 'opaqueredirect' || (response.status >= 300 && response.status < 400)) {
      throw new FileError('forbidden', name, 'redirects to another URL; set "allowUrls" to follow it');
    }
    const code = response.status === 404 ? 'not-found' : 'unreadable';
    if (!response.ok) throw new FileError(code, name, `the server answered ${response.status}`);
    checkLimit(limits, 'fileBytes', Number(response.headers.get('content-length')) || 0, name);
    const chunks: Uint8Array[] = [];
    let total = 0;
    for (let part = await reader?.read(); part?.value; part = await reader?.read()) {
      total += part.value.length;
      checkLimit(limits, 'fileBytes', total, name);
      chunks.push(part.value);
    }
    return concatenate(chunks);
  } finally {
    reader?.cancel().catch(() => {});
  }
}

/** Node's fetch says only "fetch failed", and has the reason, such as a refused connection, in the error's cause. */
function reasonOf(error: unknown): string {
  const { message, code } = (error as { cause?: { message?: string; code?: string } } | undefined)?.cause ?? {};
  return code === 'ECONNREFUSED' ? 'the connection was refused' : message || code || messageOf(error);
}

export interface WebAccess extends Access {
  readonly allowUrls?: boolean | undefined;
}

/** Finds what the file `name` at `base` refers to, under the folder `root`. */
export function findOnWeb(name: string, base: URL, root: URL, reference: string, access: WebAccess): Place {
  const resolve = (path: string) => new URL(path.replaceAll('#', '%23').replace(/^[a-z]:\//i, '/'), base);
  if (!URL.canParse(reference, base)) throw outside(name, reference);
  let url = resolve(reference);
  if (!isUnder(root, url) && isAbsolute(reference)) url = resolve(`./${tails(reference).at(-1) ?? ''}`);
  if (!isUnder(root, url) && !access.allowUrls) throw outside(name, reference);
  return webPlace(url, root, access, access.allowUrls ? 'follow' : 'manual');
}

export function webPlace(url: URL, root: URL | undefined, access: WebAccess, redirect: RequestRedirect = 'follow') {
  const opaque = !url.pathname.startsWith('/');
  // A query may hold a token, which does not belong in a message.
  const name = opaque ? `${url.protocol} URL` : `${url.protocol}//${url.host}${url.pathname}`;
  const place: Place = {
    name,
    async read() {
      try {
        return await download(url, name, access, redirect);
      } catch (cause) {
        access.signal?.throwIfAborted();
        if (cause instanceof FileError) throw cause;
        throw new FileError('unreadable', name, `cannot be fetched (${reasonOf(cause)})`, { cause });
      }
    },
    async find(reference) {
      if (opaque) throw outside(name, reference);
      return findOnWeb(name, url, root ?? new URL('.', url), reference, access);
    },
  };
  return place;
}
