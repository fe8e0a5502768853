import { type OpenFile, openFile } from '@tercet/files/internal';

/** Node finds a file in its package. In a page, a bundler has made it an asset. */
function openAsset(specifier: string, asset: () => URL): Promise<OpenFile> {
  const modules = globalThis.process?.getBuiltinModule?.('node:module');
  return openFile(modules ? modules.createRequire(import.meta.url).resolve(specifier) : asset());
}

export const openHarfBuzz = (): Promise<OpenFile> =>
  openAsset('harfbuzzjs/dist/harfbuzz.wasm', () => new URL('harfbuzzjs/dist/harfbuzz.wasm', import.meta.url));

export const openDefaultFont = (): Promise<OpenFile> =>
  openAsset(
    'inter-ui/variable/InterVariable.woff2',
    () => new URL('inter-ui/variable/InterVariable.woff2', import.meta.url),
  );
