import { extname } from 'node:path';
import type { Plugin } from 'vite';
import { documentOf, headerOf, type Page, VERSION } from './html.ts';
import { manualPages, manualPictures } from './manual.ts';
import { referencePages } from './reference.ts';

/** The script of the manual's pages, which imports their style. */
const SCRIPT = 'src/manual.ts';

const TYPES: Record<string, string> = { '.html': 'text/html', '.svg': 'image/svg+xml' };

const headOf = (script: string, styles: Iterable<string> = []) =>
  [
    ...Array.from(styles, (style) => `<link rel="stylesheet" href="../${style}">`),
    `<script type="module" src="../${script}"></script>`,
  ].join('\n');

const filesOf = (pages: readonly Page[], head: string) =>
  new Map<string, string | Uint8Array>([
    ...pages.map((page) => [page.path, documentOf(page, head)] as const),
    ...manualPictures(),
  ]);

/** Adds the manual and the API reference to the site, and the header that they share to the playground. */
export function site(): Plugin {
  return {
    name: 'tercet-site',
    config: () => ({
      define: { 'import.meta.env.TERCET_VERSION': JSON.stringify(VERSION) },
      build: { rolldownOptions: { input: { index: 'index.html', manual: SCRIPT } } },
    }),
    transformIndexHtml: (html) => html.replace('<!-- header -->', headerOf('Playground', './')),
    generateBundle(_, bundle) {
      const chunks = Object.values(bundle).filter((file) => file.type === 'chunk');
      const [{ fileName, viteMetadata }] = chunks.filter(({ isEntry, name }) => isEntry && name === 'manual');
      const files = filesOf([...manualPages(), ...referencePages()], headOf(fileName, viteMetadata?.importedCss));
      for (const [fileName, source] of files) this.emitFile({ type: 'asset', fileName, source });
    },
    configureServer(server) {
      // The manual is read again for each request, so that an edit shows. Reading the types takes seconds.
      let reference: Page[] | undefined;
      server.middlewares.use((request, response, next) => {
        const [path, folder] = /^(manual|api)\/[\w.-]+/.exec(request.url?.slice(1) ?? '') ?? [];
        if (!path) return next();
        if (folder === 'api') reference ??= referencePages();
        const file = filesOf((folder === 'api' && reference) || manualPages(), headOf(SCRIPT)).get(path);
        response.writeHead(file ? 200 : 404, {
          'content-type': TYPES[extname(path)] ?? `image/${extname(path).slice(1)}`,
        });
        response.end(file);
      });
    },
  };
}
