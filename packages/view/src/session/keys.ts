/** The keys of a view, the same in a page and in a terminal. They have the names of `KeyboardEvent.key`. */
import { hasBounds } from '../navigation/plane.ts';
import { drag, FIRST_LIGHT, isNavigable, reset, zoomSteps } from './moves.ts';
import type { Session } from './session.ts';
import type { Settings } from './settings.ts';
import { BACKDROPS, type Toggle } from './source.ts';

export interface KeyBinding {
  readonly keys: readonly string[];
  /** For the list of keys. */
  readonly label: string;
  readonly does: string;
  /** Takes the key's index in `keys`, and may return a short message about what has changed. */
  run(index: number): unknown;
}

const ARROWS = ['ArrowLeft', 'ArrowRight', 'ArrowUp', 'ArrowDown'];
/** The share of the picture's shorter side that an arrow drags by. */
const ARROW_STEP = 1 / 18;
const RESOLUTIONS = [1 / 16, 1 / 8, 1 / 4, 1 / 2, 1, 2];
/** Yaw and pitch for Blender's 1, 3 and 7. */
const SIDES = [
  [0, 0],
  [Math.PI / 2, 0],
  [0, Math.PI / 2],
];
const TOGGLES: Readonly<Record<Toggle, readonly [key: string, name: string]>> = {
  boxes: ['b', 'Bounding boxes'],
  textures: ['t', 'Textures'],
  wireframe: ['w', 'Wireframe'],
  backFaces: ['k', 'Back faces'],
  meshed: ['m', 'Shapes as meshes'],
};

const bind = (keys: readonly string[], label: string, does: string, run: KeyBinding['run']): KeyBinding => ({
  keys,
  label,
  does,
  run,
});

/** The key bindings that apply to what the session shows. */
export function keyBindings(session: Session): KeyBinding[] {
  const { orbit, info, parameters, settings } = session;
  const { look } = settings;
  const arrow = (kind: 'rotate' | 'move', sign: number) => (index: number) => {
    const step = sign * (index % 2 ? 1 : -1) * ARROW_STEP * Math.min(session.size.width, session.size.height);
    drag(session, index < 2 ? step : 0, index < 2 ? 0 : step, kind);
  };
  const flip = (name: keyof Settings) => () => session.configure({ [name]: !settings[name] });
  const all = [
    orbit && bind(ARROWS, 'Arrows', 'Rotate', arrow('rotate', 1)),
    orbit &&
      bind(
        ARROWS.map((key) => `Shift+${key}`),
        'Shift Arrows',
        'Move the pivot',
        arrow('move', 1),
      ),
    !orbit && hasBounds(parameters.values) && bind(ARROWS, 'Arrows', 'Pan', arrow('move', -1)),
    isNavigable(session) && bind(['+', '-', '=', '_'], '+ -', 'Zoom', (i) => zoomSteps(session, i % 2 ? -1 : 1)),
    isNavigable(session) && bind(['r', 'Home'], 'R', 'Reset the view', () => reset(session)),
    orbit &&
      bind(['1', '3', '7'], '1 3 7', 'Front, right, top', (i) => orbit.set({ yaw: SIDES[i][0], pitch: SIDES[i][1] })),
    orbit && bind(['s'], 'S', 'Spin', flip('spinning')),
    info.animated && bind([' '], 'Space', 'Pause or play', flip('playing')),
    parameters.specs.has('page') &&
      bind(['PageUp', 'PageDown'], 'PgUp PgDn', 'Previous or next page', (i) =>
        session.drive({ page: Number(parameters.values.page) + 2 * i - 1 }),
      ),
    !info.size &&
      bind(['[', ']'], '[ ]', 'Lower or raise the resolution', (i) => {
        const resolution = RESOLUTIONS[RESOLUTIONS.indexOf(settings.resolution) + 2 * i - 1] ?? settings.resolution;
        session.configure({ resolution });
        return `Resolution ${resolution * 100}%`;
      }),
    info.modes.length > 1 &&
      bind(['c'], 'C', `Colour mode: ${info.modes.join(', ')}`, () => {
        const mode = (look.mode + 1) % info.modes.length;
        session.configure({ look: { ...look, mode } });
        return `Colour mode: ${info.modes[mode]}`;
      }),
    ...info.toggles.map((toggle) => {
      const [key, name] = TOGGLES[toggle];
      return bind([key], key.toUpperCase(), name, () => {
        session.configure({ look: { ...look, [toggle]: !look[toggle] } });
        return `${name} ${look[toggle] ? 'off' : 'on'}`;
      });
    }),
    orbit &&
      bind(['l'], 'L', 'Aim the light, by dragging or arrows', () => {
        session.configure({ aiming: !settings.aiming, look: { ...look, light: look.light ?? FIRST_LIGHT } });
        return settings.aiming ? 'Moving the camera' : 'Aiming the light';
      }),
    !session.isCoarse &&
      bind(['g'], 'G', `Background: ${BACKDROPS.join(', ')}`, () => {
        const backdrop = BACKDROPS[(BACKDROPS.indexOf(session.backdrop) + 1) % BACKDROPS.length];
        session.configure({ backdrop });
        return backdrop === 'chequered' ? 'No background: a saved PNG stays clear' : `Background: ${backdrop}`;
      }),
    bind(['p'], 'P', 'Save a PNG', () => session.emit('save', undefined)),
    bind(['f'], 'F', 'Frame rate', flip('showsRate')),
    bind(['?'], '?', 'This list', flip('showsHelp')),
  ];
  return all.filter((binding) => typeof binding === 'object');
}

/** Runs a key's binding. Returns a message for the user, which may be empty, or `undefined` for an unbound key. */
export function pressKey(session: Session, key: string): string | undefined {
  const name = key.length === 1 ? key.toLowerCase() : key;
  const binding = keyBindings(session).find(({ keys }) => keys.includes(name));
  const said = binding?.run(binding.keys.indexOf(name));
  return typeof said === 'string' ? said : binding && '';
}
