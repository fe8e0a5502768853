import { messageOf } from '@tercet/files/internal';
import { isNavigable } from '../session/moves.ts';
import { Session } from '../session/session.ts';
import { keepInAddress } from './address-bar.ts';
import { Display } from './display.ts';
import { element } from './dom.ts';
import { attachGestures } from './gestures.ts';
import { listenForKeys } from './key-events.ts';
import { Notices } from './notices.ts';
import { createPanel, createStatusLine } from './panel.ts';
import { savePicture } from './save.ts';
import { addStyle } from './style.ts';

export interface MountOptions {
  /** The element that the view fills, which needs a height. By default it fills the window. */
  readonly container?: HTMLElement;
  /** An element for the sidebar's controls, in place of a column beside the picture. */
  readonly sidebar?: HTMLElement;
  /** Keeps the camera and the edited parameters in the page's address, after the `#`, so that a reload or a link has them. */
  readonly address?: boolean;
}

/** What a page that is built around one view may decide for it. */
export interface Embedding {
  /** Whether keys pressed anywhere in the page go to the view. By default they do only if it fills the window. */
  readonly takesAllKeys?: boolean;
  /** Replaces what the save button and its key do. */
  save?(): unknown;
}

export interface Mounted {
  readonly element: HTMLElement;
  readonly session: Session;
  readonly display: Display;
  readonly notices: Notices;
  dispose(): void;
}

/** Puts a view's picture, panel and controls in a page. It stays empty until its session opens a source. */
export function mountView({ container, sidebar, address }: MountOptions = {}, embedding: Embedding = {}): Mounted {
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
  const root = element('div', 'view', {}, pictureArea, createStatusLine(session), panel.editor, panel.footer);
  (sidebar ?? root).append(panel.sidebar);
  root.classList.toggle('tercet-window', !container);
  (container ?? document.body).append(root);
  addStyle(root);
  addStyle(panel.sidebar);

  attachGestures(surface, session);
  const lifetime = new AbortController();
  const { signal } = lifetime;
  const saveShown = async () => notices.say(`Saved ${await savePicture(display, session.info.title)}`);
  const { takesAllKeys = !container, save = saveShown } = embedding;
  listenForKeys(takesAllKeys ? [] : [root, ...(sidebar ? [panel.sidebar] : [])], session, notices, signal);
  session.on('save', async () => {
    try {
      await save();
    } catch (error) {
      notices.say(messageOf(error));
    }
  });
  session.on('change', anticipate);
  session.on('change', () => display.showBackdrop(session.backdrop));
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
  if (address) keepInAddress(session, notices, signal);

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
