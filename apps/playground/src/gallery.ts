import { CATALOG } from '@tercet/examples/gallery';
import { byId, h } from './dom.ts';

const THUMBNAILS = import.meta.glob<string>('../out/thumbnails/*.png', { eager: true, import: 'default' });

/** Adds a card for each example to the gallery, and returns a function that marks the example that is open. */
export function createGallery(onOpen: (id: string) => void): (id: string | undefined) => void {
  const links = CATALOG.map(({ id, title }) => {
    const picture = h('img', { src: THUMBNAILS[`../out/thumbnails/${id}.png`], alt: '', width: 240, height: 180 });
    const link = h('a', { href: `#${id}` }, picture, h('span', {}, title));
    link.onclick = (event) => {
      if (event.ctrlKey || event.metaKey || event.shiftKey) return;
      event.preventDefault();
      onOpen(id);
    };
    return link;
  });
  const own = h(
    'button',
    { type: 'button', onclick: () => byId('files').click() },
    h('i', { ariaHidden: 'true' }, '+'),
    h('span', {}, 'Your model'),
  );
  const gallery = byId('gallery');
  gallery.append(...links, own);
  return (id) => {
    const current = links.find(({ hash }) => hash === `#${id}`) ?? own;
    for (const card of [...links, own]) card.ariaCurrent = card === current ? 'page' : null;
    // Only the gallery scrolls: on a phone, the page must stay where it is.
    const [card, frame] = [current.getBoundingClientRect(), gallery.getBoundingClientRect()];
    const beyond = (start: number, end: number) => Math.min(0, start - 16) + Math.max(0, end + 16);
    gallery.scrollBy(
      beyond(card.left - frame.left, card.right - frame.right),
      beyond(card.top - frame.top, card.bottom - frame.bottom),
    );
  };
}
