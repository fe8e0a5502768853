import { type Mounted, pressKey } from '@tercet/view/internal';
import { viewButtons } from '../address/view-buttons.ts';
import { byId, h } from '../page/dom.ts';

/** Buttons for what a view's keys do, for those who have no keyboard. */
export function createKeyButtons({ session, notices }: Mounted): void {
  let refresh = () => {};
  session.on('change', () => refresh());
  session.on('source', () => {
    const buttons = viewButtons(session).map(({ key, name, label, toggle }) => {
      const onclick = () => notices.say(pressKey(session, key) ?? '');
      return {
        toggle,
        element: h('button', { type: 'button', onclick }, name, h('kbd', { ariaHidden: 'true' }, label)),
      };
    });
    refresh = () => {
      for (const { toggle, element } of buttons)
        if (toggle) element.ariaPressed = String(toggle.isOn(session.settings));
    };
    byId('keys').replaceChildren(...buttons.map(({ element }) => element));
    refresh();
  });
}
