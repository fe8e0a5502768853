// Engines load everything by URL. Here a path or a `file:` URL is answered from one folder of the disk, as a static
// web server would answer it. Every other request goes to the host's own `fetch`, untouched.
import { defaultLimits } from '@tercet/files';
import { isWithin, spellings, systemError } from '@tercet/files/internal';

const fs = () => process.getBuiltinModule('node:fs/promises');
const paths = () => process.getBuiltinModule('node:path');
const urls = () => process.getBuiltinModule('node:url');

/** A scheme has at least two letters, since one is a drive of Windows. */
const SCHEME = /^\s*[a-z][a-z\d+.-]+:/i;
const FILE_SCHEME = /^\s*file:/i;

const OUTSIDE = "Forbidden: it is outside the folder that install() may read; set 'root' to allow it";
const HIDDEN = 'Forbidden: install() reads no file or folder whose name begins with a dot';

const MEDIA_TYPES: Readonly<Record<string, string>> = {
  '.jpeg': 'image/jpeg',
  '.jpg': 'image/jpeg',
  '.json': 'application/json',
  '.png': 'image/png',
  '.wasm': 'application/wasm',
  '.webp': 'image/webp',
};

export const workingFolderUrl = (): string => urls().pathToFileURL('./').href;

const pathOfUrl = (url: string | URL) => urls().fileURLToPath(url);

/** The paths that an address may mean, most likely first. A loader joins a path to a URI that has escapes. */
function candidatesOf(address: string): string[] {
  return FILE_SCHEME.test(address) ? [pathOfUrl(address)] : spellings(address).map((path) => paths().resolve(path));
}

const refusal = (status: number, statusText: string) => new Response(null, { status, statusText });

/** Neither `..` nor a link leads out of the root, and the answer does not tell whether a file outside it exists. */
async function serve(root: string, path: string, signal: AbortSignal | null | undefined): Promise<Response> {
  const realRoot = await fs().realpath(root);
  const faultOf = (folder: string, file: string) => {
    if (!isWithin(folder, file)) return OUTSIDE;
    const names = paths().relative(folder, file).split(paths().sep);
    // pnpm keeps every package under `node_modules/.pnpm`, and programs load decoders from there.
    return names.some((name) => name.startsWith('.') && name !== '.pnpm') ? HIDDEN : undefined;
  };
  const written = faultOf(isWithin(root, path) ? root : realRoot, path);
  if (written) return refusal(403, written);
  const real = await fs().realpath(path);
  const followed = faultOf(realRoot, real);
  if (followed) return refusal(403, followed);
  const status = await fs().stat(real);
  if (!status.isFile()) return refusal(404, 'Not Found: it is not a file');
  if (status.size > defaultLimits.fileBytes)
    return refusal(413, `Too Large: the limit is ${defaultLimits.fileBytes} bytes`);
  const bytes = await fs().readFile(real, { signal: signal ?? undefined });
  const type = MEDIA_TYPES[paths().extname(path).toLowerCase()] ?? 'application/octet-stream';
  return new Response(bytes, { headers: { 'content-length': `${bytes.length}`, 'content-type': type } });
}

async function fetchFile(root: string, address: string, signal: AbortSignal | null | undefined): Promise<Response> {
  const responses: Response[] = [];
  for (const path of candidatesOf(address)) {
    const response = await serve(root, path, signal).catch((error) => {
      const { code, reason } = systemError(error, path, 'unreadable');
      return code === 'not-found' ? refusal(404, `Not Found: ${reason}`) : refusal(403, 'Forbidden: it cannot be read');
    });
    signal?.throwIfAborted();
    Object.defineProperty(response, 'url', { value: urls().pathToFileURL(path).href });
    if (response.ok) return response;
    responses.push(response);
  }
  return responses[0];
}

/** The host's `fetch` and `Request`, extended to the files under `folder`. */
export function diskGlobals(folder: string | URL) {
  const root = FILE_SCHEME.test(`${folder}`) ? paths().resolve(pathOfUrl(folder)) : paths().resolve(`${folder}`);
  if (!process.getBuiltinModule('node:fs').statSync(root, { throwIfNoEntry: false })?.isDirectory()) {
    throw new Error(`install: root is ${folder}, which is not a folder.`);
  }
  const hostFetch = globalThis.fetch;
  /** A request holds only a URL, so the path that it was made from is kept beside it. */
  const addresses = new WeakMap<object, string>();

  function fetch(input: RequestInfo | URL, init?: RequestInit): Promise<Response> {
    const request = input instanceof Request ? input : undefined;
    const address = request ? (addresses.get(request) ?? request.url) : `${input}`;
    const isLocal = FILE_SCHEME.test(address) || !SCHEME.test(address);
    if (!isLocal) return hostFetch(input, init);
    const method = (init?.method ?? request?.method ?? 'GET').toUpperCase();
    if (method !== 'GET') return Promise.resolve(refusal(405, 'Method Not Allowed: files can only be read'));
    return fetchFile(root, address, init?.signal ?? request?.signal);
  }

  // A proxy has the class's own prototype, so `instanceof` holds for requests that were made before or without it.
  const PathRequest = new Proxy(Request, {
    construct(type, [input, init], subclass) {
      if (typeof input !== 'string' || SCHEME.test(input)) return Reflect.construct(type, [input, init], subclass);
      const request = Reflect.construct(type, [urls().pathToFileURL(input), init], subclass);
      addresses.set(request, input);
      return request;
    },
  });

  return { fetch, Request: PathRequest };
}
