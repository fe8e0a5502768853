/** The frame that all pages of the site share. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../../../../scripts/setup/tools.js';

export const VERSION: string = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8')).version;

export const escaped = (text: string): string => text.replace(/[&<>"]/g, (sign) => `&#${sign.charCodeAt(0)};`);

/** The anchor that Markdown viewers give a heading. */
export const slugOf = (heading: string): string =>
  heading
    .toLowerCase()
    .replace(/[^\p{L}\d -]/gu, '')
    .replaceAll(' ', '-');

const SECTIONS = { Playground: 'index.html', Manual: 'manual/index.html', API: 'api/index.html' };

export type Section = keyof typeof SECTIONS;

/** The bar at the top, which says what Tercet is and how to install it. `base` leads to the site's root. */
export function headerOf(current: Section, base: string): string {
  const links = Object.entries(SECTIONS).map(
    ([name, path]) => `<a href="${base}${path}"${name === current ? ' aria-current="true"' : ''}>${name}</a>`,
  );
  return `<header id="top">
  <a class="name" href="${base}index.html"><img src="${base}icon.svg" alt="" width="24" height="24">Tercet</a>
  <p class="motto"><b>A TypeScript renderer.</b> Write a scene once, get the same picture from WebGPU, WebGL and the CPU.</p>
  <nav aria-label="Site">${links.join('')}</nav>
  <button type="button" popovertarget="install">Install</button>
  <section id="install" popover aria-label="Install Tercet">
    <button type="button" popovertarget="install" popovertargetaction="hide" aria-label="Close">×</button>
    <h2>Tercet ${VERSION}</h2>
    <p>It draws 3D models, sprites, text, SVG, distance fields and your own shaders. Its CPU backend needs no GPU,
      browser or native addon, so a scene also renders on a server and in CI.</p>
    <p>It needs Node 20.19 or later, and is not on a registry yet. In a checkout of its repository, run:</p>
    <pre>npm pack</pre>
    <p>Then, in your project:</p>
    <pre>npm install path/to/tercet-${VERSION}.tgz</pre>
    <p>Each example's Source is a whole project to start from. The manual has
      <a href="${base}manual/index.html">a first program</a> and <a href="${base}manual/installing.html">other ways to install</a>.</p>
  </section>
</header>`;
}

export interface Link {
  readonly title: string;
  readonly href: string;
}

/** A page of the manual or of the reference. It lies one folder below the root. */
export interface Page {
  readonly path: string;
  readonly section: Section;
  readonly title: string;
  /** Groups of links beside the text, by their heading. */
  readonly contents: Readonly<Record<string, readonly Link[]>>;
  readonly body: string;
}

/** `head` holds the tags that load the style and the script. */
export function documentOf({ path, section, title, contents, body }: Page, head: string): string {
  const link = ({ title, href }: Link) =>
    `<a href="${href}"${path.endsWith(`/${href}`) ? ' aria-current="page"' : ''}>${escaped(title)}</a>`;
  const groups = Object.entries(contents).map(
    ([heading, links]) => `${heading && `<h2>${escaped(heading)}</h2>`}${links.map(link).join('')}`,
  );
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="dark">
<title>${escaped(title)} · Tercet ${section === 'API' ? 'API' : 'manual'}</title>
<link rel="icon" href="../icon.svg">
${head}
${headerOf(section, '../')}
<details id="contents" open><summary>Contents</summary><nav aria-label="Contents">${groups.join('')}</nav></details>
<main>${body}</main>
</html>
`;
}
