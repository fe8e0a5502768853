import { h } from './dom.ts';

/** Milliseconds for which the browser may still be reading a download. */
const LIFETIME = 60_000;

export function download(name: string, content: Blob): void {
  const href = URL.createObjectURL(content);
  h('a', { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), LIFETIME);
}
