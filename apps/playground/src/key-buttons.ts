import { keyBindings, type Mounted, pressKey } from '@tercet/view/internal';
import { byId, h } from './dom.ts';

/** Buttons for what a view's keys do, for those who have no keyboard. */
export function createKeyButtons({ session, notices }: Mounted): void {
  const isOn = (): Record<string, boolean | undefined> => {
    const { playing, spinning, aiming, look } = session.settings;
    return { ' ': !playing, s: spinning, l: aiming, b: look.boxes, w: look.wireframe, m: look.meshed };
  };
  const NAMES = {
    ' ': 'Pause',
    r: 'Reset',
    s: 'Spin',
    l: 'Aim light',
    w: 'Wireframe',
    b: 'Boxes',
    m: 'Mesh',
    c: 'Colour mode',
  };
  let buttons: HTMLButtonElement[] = [];
  const refresh = () => {
    const states = isOn();
    for (const button of buttons) if (button.value in states) button.ariaPressed = String(states[button.value]);
  };
  session.on('change', refresh);
  session.on('source', () => {
    const bindings = keyBindings(session);
    buttons = Object.entries(NAMES).flatMap(([key, name]) => {
      const binding = bindings.find(({ keys }) => keys[0] === key);
      const onclick = () => notices.say(pressKey(session, key) ?? '');
      return binding
        ? h('button', { type: 'button', value: key, onclick }, name, h('kbd', { ariaHidden: 'true' }, binding.label))
        : [];
    });
    byId('keys').replaceChildren(...buttons);
    refresh();
  });
}
