import { pressKey } from '../session/keys.ts';
import { isNavigable } from '../session/moves.ts';
import { Session } from '../session/session.ts';
import { Display } from './display.ts';
import { element } from './dom.ts';
import { attachGestures } from './gestures.ts';
import { Notices } from './notices.ts';
import { createPanel } from './panel.ts';
import { addStyle } from './style.ts';

export interface MountOptions {
  /** The element that the view fills, which needs a height. By default it fills the window. */
  readonly container?: HTMLElement;
  /** An element for the sidebar's controls, in place of a column beside the picture. */
  readonly sidebar?: HTMLElement;
}

export interface Mounted {
  readonly element: HTMLElement;
  readonly session: Session;
  readonly display: Display;
  readonly notices: Notices;
  dispose(): void;
}

function onKey(event: KeyboardEvent, session: Session, notices: Notices): void {
  const { key, shiftKey, target } = event;
  // Some layouts need AltGr for the brackets, and Windows reports that as Ctrl and Alt.
  const chord = (event.ctrlKey || event.metaKey || event.altKey) && !event.getModifierState('AltGraph');
  const within = (selector: string) => target instanceof Element && target.closest(selector) !== null;
  const typing = within('textarea, select, [contenteditable]') || (within('input') && !key.startsWith('Page'));
  if (chord || typing || event.defaultPrevented || (key === ' ' && within('button, summary'))) return;
  if (key === 'Escape') session.configure({ showsHelp: false });
  const said = pressKey(session, shiftKey && key.startsWith('Arrow') ? `Shift+${key}` : key);
  if (said !== undefined) event.preventDefault();
  if (said) notices.say(said);
}

/** Puts a view's picture, panel and controls in a page. It stays empty until its session opens a source. */
export function mountView({ container, sidebar }: MountOptions = {}): Mounted {
  const display = new Display();
  const anticipate = () => display.anticipate(session.values, session.picture);
  const session: Session = new Session({
    show(picture, request) {
      const shown = display.show(picture, request);
      anticipate();
      return shown;
    },
    nextFrame: () => new Promise((resolve) => requestAnimationFrame(() => resolve())),
  });
  const notices = new Notices(session);
  const panel = createPanel(session);
  const surface = Object.assign(display.element, { tabIndex: 0, role: 'application' });
  const pictureArea = element('div', 'stage', {}, surface, ...notices.elements);
  const root = element('div', 'view', {}, pictureArea, panel.editor, panel.footer);
  (sidebar ?? root).append(panel.sidebar);
  root.classList.toggle('tercet-window', !container);
  (container ?? document.body).append(root);
  addStyle(root);
  addStyle(panel.sidebar);

  attachGestures(surface, session);
  const lifetime = new AbortController();
  const { signal } = lifetime;
  const keys: EventTarget = container ? root : document;
  keys.addEventListener('keydown', (event) => onKey(event as KeyboardEvent, session, notices), { signal });
  session.on('change', anticipate);
  session.on('busy', (busy) => pictureArea.setAttribute('aria-busy', String(busy)));
  session.on('source', () => {
    surface.ariaLabel = `${session.info.title ?? 'Picture'}. Press ? for keys.`;
    surface.classList.toggle('tercet-movable', isNavigable(session));
  });

  const measure = () => session.resize(surface.clientWidth, surface.clientHeight, devicePixelRatio);
  const observer = new ResizeObserver(measure);
  observer.observe(surface);
  // The panel takes room, and a move to another screen changes the pixel ratio alone.
  session.on('source', measure);
  addEventListener('resize', measure, { signal });
  measure();

  return {
    element: root,
    session,
    display,
    notices,
    dispose() {
      session.dispose();
      lifetime.abort();
      observer.disconnect();
      panel.sidebar.remove();
      root.remove();
    },
  };
}
