import { byId, h } from './dom.ts';

/** The remarks under the picture, such as what this browser cannot do. One that has been closed stays closed. */
export function createNotes(): (notes: readonly string[]) => void {
  const closed = new Set<string>();
  const itemOf = (text: string) => {
    const close = h('button', { type: 'button', ariaLabel: 'Close the note', title: 'Close' }, '×');
    const item = h('li', {}, h('span', {}, text), close);
    close.onclick = () => {
      closed.add(text);
      item.remove();
    };
    return item;
  };
  return (notes) => byId('notes').replaceChildren(...notes.filter((text) => !closed.has(text)).map(itemOf));
}
