import { type ParameterPlace, placeOf } from '../parameters/spec.ts';
import type { Session } from '../session/session.ts';
import { type Control, createControl } from './controls.ts';
import { element } from './dom.ts';

/** Three areas that hold a control for each of a session's parameters. An empty one is not shown. */
export function createPanel(session: Session): Record<Exclude<ParameterPlace, 'hidden'>, HTMLElement> {
  const areas = {
    sidebar: element('div', 'sidebar', { role: 'group', ariaLabel: 'Parameters' }),
    footer: element('div', 'footer', { role: 'group', ariaLabel: 'Position' }),
    editor: element('div', 'editor'),
  };
  let controls: Control[] = [];
  let built = '';
  const refresh = () => {
    for (const control of controls) control.refresh();
  };
  session.on('change', refresh);
  session.on('source', () => {
    const { specs } = session.parameters;
    // With the same parameters as before, the focus and the cursor stay where they are.
    const key = JSON.stringify([...specs]);
    if (key === built) return refresh();
    built = key;
    for (const area of Object.values(areas)) area.replaceChildren();
    controls = [...specs].flatMap(([name, spec]) => {
      const place = placeOf(name, spec);
      if (place === 'hidden') return [];
      const control = createControl(session, name, spec);
      areas[place].append(control.element);
      return control;
    });
  });
  return areas;
}

/** The line under the picture that holds a definition's `status`. */
export function createStatusLine(session: Session): HTMLElement {
  const line = element('div', 'status', { hidden: true });
  session.on('source', () => {
    line.hidden = !session.info.hasStatus;
  });
  session.on('remarks', ({ status = '' }) => {
    if (line.textContent !== status) line.textContent = line.title = status;
  });
  return line;
}
