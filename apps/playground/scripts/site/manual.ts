/** The README and the pages of docs/, as pages of the site. */
import { readdirSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { root } from '../../../../scripts/setup/tools.js';
import type { Page } from './html.ts';
import { markdownToHtml } from './markdown.ts';

const docs = () => readdirSync(join(root, 'docs'));

/** The site has all of the manual in one folder. */
function siteHref(href: string): string {
  if (/^(\w+:|#)/.test(href)) return href;
  return posix
    .basename(href)
    .replace(/^README\.md/, 'index.md')
    .replace(/\.md(?=#|$)/, '.html');
}

export function manualPages(): Page[] {
  const read = (path: string) => readFileSync(join(root, path), 'utf8');
  // The README's table lists every page, in the order in which to read them.
  const listed = [...read('README.md').matchAll(/^\| \[(.+?)\]\((docs\/\S+?\.md)\) \|/gm)];
  const links = listed.map(([, title, path]) => ({ title, href: siteHref(path) }));
  const contents = { '': [{ title: 'Overview', href: 'index.html' }, ...links] };
  const paths = ['README.md', ...docs().flatMap((name) => (name.endsWith('.md') ? [`docs/${name}`] : []))];
  return paths.map((path) => {
    const text = read(path);
    const [, title = path] = /^# (.*)/m.exec(text) ?? [];
    return {
      path: `manual/${siteHref(path)}`,
      section: 'Manual',
      title,
      contents,
      body: markdownToHtml(text, siteHref),
    };
  });
}

/** The manual's pictures, by their path in the site. */
export function manualPictures(): [path: string, bytes: Uint8Array][] {
  const pictures = docs().filter((name) => /\.(png|svg|jpg|webp|gif)$/.test(name));
  return pictures.map((name) => [`manual/${name}`, readFileSync(join(root, 'docs', name))]);
}
