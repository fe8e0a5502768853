import { CATALOG } from '@tercet/examples/gallery';
import { byId, h } from './dom.ts';

const THUMBNAILS = import.meta.glob<string>('../../out/thumbnails/*.png', { eager: true, import: 'default' });

export interface Gallery {
  /** Marks the example that is open. Any other id marks the card of the visitor's own model. */
  markOpen(id: string): void;
  markEdited(id: string, isEdited: boolean): void;
}

/** Adds a card for each example to the gallery. */
export function createGallery(onOpen: (id: string) => void): Gallery {
  const links = CATALOG.map(({ id, title }) => {
    const picture = h('img', { src: THUMBNAILS[`../../out/thumbnails/${id}.png`], alt: '', width: 240, height: 180 });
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
  const linkOf = (id: string) => links.find(({ hash }) => hash === `#${id}`);
  const markOpen = (id: string) => {
    const current = linkOf(id) ?? own;
    for (const card of [...links, own]) card.ariaCurrent = card === current ? 'page' : null;
    // Only the gallery scrolls: on a phone, the page must stay where it is.
    const [card, frame] = [current.getBoundingClientRect(), gallery.getBoundingClientRect()];
    const beyond = (start: number, end: number) => Math.min(0, start - 16) + Math.max(0, end + 16);
    gallery.scrollBy(
      beyond(card.left - frame.left, card.right - frame.right),
      beyond(card.top - frame.top, card.bottom - frame.bottom),
    );
  };
  return { markOpen, markEdited: (id, isEdited) => linkOf(id)?.classList.toggle('edited', isEdited) };
}
