import { byId } from './dom.ts';

/** CSS pixels that are kept free between the picture and the control that has the focus. */
const CLEARANCE = 12;

/** On a phone the picture stays at the top while the controls scroll, and a browser would focus those under it. */
function keepFocusInSight({ target }: FocusEvent): void {
  const main = byId('main');
  if (getComputedStyle(main).position !== 'sticky' || main.contains(target as Node)) return;
  if (!(main.compareDocumentPosition(target as Node) & Node.DOCUMENT_POSITION_FOLLOWING)) return;
  const covered = main.getBoundingClientRect().bottom + CLEARANCE - (target as Element).getBoundingClientRect().top;
  if (covered > 0 && (target as Element).matches(':focus-visible')) scrollBy(0, -covered);
}

export function manageFocus(picture: HTMLElement): void {
  byId('skip').onclick = () => picture.focus();
  // The browser scrolls to the element after this event.
  document.addEventListener('focusin', (event) => requestAnimationFrame(() => keepFocusInSight(event)));
  // A button that kept the focus after a click would take Space and the arrows, which are the view's keys.
  document.addEventListener('click', ({ detail }) => {
    const { activeElement } = document;
    if (detail > 0 && activeElement instanceof HTMLElement && activeElement.matches('button, [type="radio"]'))
      activeElement.blur();
  });
}
