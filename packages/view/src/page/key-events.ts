/** Decides which of a page's key presses are meant for a view. */
import { pressKey } from '../session/keys.ts';
import type { Session } from '../session/session.ts';
import type { Notices } from './notices.ts';

const MOVES = /^(Arrow|Page|Home$|End$)/;

const scrolls = (target: Element) =>
  target !== document.body &&
  (target.scrollHeight > target.clientHeight || target.scrollWidth > target.clientWidth) &&
  /auto|scroll/.test(getComputedStyle(target).overflow);

/** Whether the element with the focus has a use of its own for a key. A slider has none for letters, for example. */
function takesKey(target: Element, key: string): boolean {
  if (target.closest('textarea, [contenteditable]')) return true;
  if (target.matches('select') || scrolls(target)) return key === ' ' || MOVES.test(key);
  if (target instanceof HTMLInputElement) {
    if (target.type === 'range') return MOVES.test(key);
    if (target.type === 'radio') return key === ' ' || key.startsWith('Arrow');
    if (['checkbox', 'color', 'file', 'button', 'submit'].includes(target.type)) return key === ' ';
    return !target.readOnly && !key.startsWith('Page');
  }
  return key === ' ' && target.closest('button, summary') !== null;
}

function onKey(event: KeyboardEvent, session: Session, notices: Notices): void {
  const { key, shiftKey } = event;
  const [target] = event.composedPath();
  // Some layouts need AltGr for the brackets, and Windows reports that as Ctrl and Alt.
  const chord = (event.ctrlKey || event.metaKey || event.altKey) && !event.getModifierState('AltGraph');
  if (chord || event.defaultPrevented || (target instanceof Element && takesKey(target, key))) return;
  if (key === 'Escape') {
    if (session.settings.showsHelp) session.configure({ showsHelp: false });
    else notices.messages.closeAll();
  }
  const said = pressKey(session, shiftKey && key.startsWith('Arrow') ? `Shift+${key}` : key);
  if (said !== undefined) event.preventDefault();
  if (said) notices.say(said);
}

/**
 * Hands a session the keys that are pressed in some parts of a page, and those that are pressed with the pointer over
 * them while nothing has the focus. With no parts, it gets those of the whole page.
 */
export function listenForKeys(parts: readonly HTMLElement[], session: Session, notices: Notices, signal: AbortSignal) {
  const handle = (event: KeyboardEvent) => onKey(event, session, notices);
  const isMeant = ({ target }: KeyboardEvent) =>
    parts.length === 0 || (target === document.body && parts.some((part) => part.matches(':hover')));
  for (const part of parts) part.addEventListener('keydown', handle, { signal });
  document.addEventListener('keydown', (event) => isMeant(event) && handle(event), { signal });
}
