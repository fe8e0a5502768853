/** The View buttons: what each is called, which key it presses, and how the address holds it. */
import { type AddressFields, BACKDROPS, keyBindings, pressKey, type Session } from '@tercet/view/internal';

interface ViewButton {
  readonly key: string;
  readonly name: string;
  /** A button that stays down has a word in the address's field `view`. */
  readonly toggle?: { readonly word: string; isOn(settings: Session['settings']): boolean };
}

const VIEW_BUTTONS: readonly ViewButton[] = [
  { key: ' ', name: 'Pause', toggle: { word: 'pause', isOn: ({ playing }) => !playing } },
  { key: 'r', name: 'Reset' },
  { key: 's', name: 'Spin', toggle: { word: 'spin', isOn: ({ spinning }) => spinning } },
  { key: 'l', name: 'Aim light', toggle: { word: 'aim', isOn: ({ aiming }) => aiming } },
  { key: 'w', name: 'Wireframe', toggle: { word: 'wireframe', isOn: ({ look }) => look.wireframe } },
  { key: 'b', name: 'Boxes', toggle: { word: 'boxes', isOn: ({ look }) => look.boxes } },
  { key: 'm', name: 'Mesh', toggle: { word: 'mesh', isOn: ({ look }) => look.meshed } },
  { key: 'c', name: 'Colour mode' },
  { key: 'g', name: 'Background' },
];

/** The buttons that apply to what a session shows, each with the label of its key. */
export function viewButtons(session: Session): (ViewButton & { readonly label: string })[] {
  const bindings = keyBindings(session);
  return VIEW_BUTTONS.flatMap((button) =>
    bindings.filter(({ keys }) => keys[0] === button.key).map(({ label }) => ({ ...button, label })),
  );
}

export function buttonFields(session: Session): AddressFields {
  const { settings, info } = session;
  const { mode, light } = settings.look;
  const words = viewButtons(session).flatMap(({ toggle }) => (toggle?.isOn(settings) ? [toggle.word] : []));
  return {
    view: words.join() || undefined,
    mode: mode > 0 ? info.modes[mode] : undefined,
    background: session.backdrop === 'dark' ? undefined : session.backdrop,
    light: light?.map((angle) => Number(angle.toFixed(3))).join(),
  };
}

/** Presses the buttons that an address names, and returns what did not fit. */
export function restoreButtons(session: Session, query: URLSearchParams): string[] {
  const unfit: string[] = [];
  for (const word of query.get('view')?.split(',') ?? []) {
    const button = viewButtons(session).find(({ toggle }) => toggle?.word === word);
    if (!button) unfit.push(word);
    else if (!button.toggle?.isOn(session.settings)) pressKey(session, button.key);
  }
  const change = (look: Partial<Session['settings']['look']>) =>
    session.configure({ look: { ...session.settings.look, ...look } });
  const mode = session.info.modes.indexOf(query.get('mode') ?? '');
  if (mode >= 0) change({ mode });
  else if (query.has('mode')) unfit.push('mode');
  const [yaw, pitch] = query.get('light')?.split(',').map(Number) ?? [];
  if (session.orbit && Number.isFinite(yaw + pitch)) change({ light: [yaw, pitch] });
  else if (query.has('light')) unfit.push('light');
  const backdrop = BACKDROPS.find((name) => name === query.get('background'));
  session.configure({ backdrop });
  if (!backdrop && query.has('background')) unfit.push('background');
  return unfit;
}
