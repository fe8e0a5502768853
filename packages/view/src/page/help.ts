import { keyBindings } from '../session/keys.ts';
import { isNavigable } from '../session/moves.ts';
import type { Session } from '../session/session.ts';
import { element } from './dom.ts';

const ORBIT_GESTURES = [
  ['Drag', 'Rotate'],
  ['Shift or right drag', 'Move the pivot'],
  ['Wheel, pinch, Ctrl drag', 'Dolly'],
  ['Double click', 'Reset the view'],
  ['Shift right click', "The browser's menu"],
];
const PLANE_GESTURES = [
  ['Drag', 'Pan'],
  ['Wheel, pinch', 'Zoom'],
  ['Double click', 'Reset the view'],
];

/** The list of the gestures and keys that apply, and the button that opens it. */
export function createHelp(session: Session): { list: HTMLElement; button: HTMLElement } {
  const list = element('dl', 'help', { hidden: true, ariaLabel: 'Keys' });
  const button = element('button', 'ask', { type: 'button', ariaLabel: 'List the keys', title: 'Keys (?)' }, '?');
  button.onclick = () => session.configure({ showsHelp: !session.settings.showsHelp });
  session.on('source', () => {
    const gestures = session.orbit ? ORBIT_GESTURES : isNavigable(session) ? PLANE_GESTURES : [];
    const rows = [...gestures, ...keyBindings(session).map(({ label, does }) => [label, does])];
    list.replaceChildren(...rows.flatMap(([key, does]) => [element('dt', '', {}, key), element('dd', '', {}, does)]));
  });
  session.on('change', () => {
    const { showsHelp } = session.settings;
    if (list.hidden === showsHelp) button.ariaExpanded = String(showsHelp);
    list.hidden = !showsHelp;
  });
  return { list, button };
}
