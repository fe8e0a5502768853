/** What drags, wheels and keys do to a session. Lengths are in CSS pixels, or in a terminal's half cells. */
import { hasBounds, type Point, panned, zoomed } from '../navigation/plane.ts';
import { BOUNDS, isNumeric } from '../parameters/spec.ts';
import { firstValue } from '../parameters/values.ts';
import type { Session } from './session.ts';

/** In a flat view, rotating pans. */
export type DragKind = 'rotate' | 'move' | 'dolly';

/** How much one notch of a wheel magnifies, unless the definition says. */
const ZOOM_STEP = 1.1;
/** The yaw and pitch at which the movable light starts: over the camera's left shoulder. */
export const FIRST_LIGHT = [-0.6, 0.6] as const;
const CENTER: Point = [0.5, 0.5];

export const isNavigable = ({ orbit, parameters }: Session): boolean =>
  orbit !== undefined || hasBounds(parameters.values) || isNumeric(parameters.specs.get('zoom'));

/** Converts a point of the screen to fractions of the picture. */
export function shareOf({ picture, copies }: Session, x: number, y: number): Point {
  const inCopy = (share: number) => (copies > 1 ? (share * copies) % 1 : share);
  return [inCopy((x - picture.x) / picture.width), inCopy((y - picture.y) / picture.height)];
}

export function drag(session: Session, right: number, down: number, kind: DragKind): void {
  const { orbit, info, picture, settings } = session;
  // A drag across the shorter side is half a turn.
  const radians = Math.PI / Math.min(picture.width, picture.height);
  session.moving();
  if (kind === 'dolly') zoom(session, Math.exp(-down * radians));
  else if (!orbit || !info.orbit) {
    const { values, copies } = session;
    session.drive(panned(values, [(copies * right) / picture.width, (copies * down) / picture.height]));
  } else if (kind === 'move') {
    const { slope, minAspect } = info.orbit;
    const unit = 2 * slope * orbit.pose.distance * Math.max(1 / picture.height, minAspect / picture.width);
    orbit.move(-right * unit, down * unit);
  } else if (settings.aiming) {
    const [yaw, pitch] = settings.look.light ?? FIRST_LIGHT;
    const raised = Math.max(-Math.PI / 2, Math.min(Math.PI / 2, pitch - down * radians));
    session.configure({ look: { ...settings.look, light: [yaw + right * radians, raised] } });
  } else orbit.rotate(-right * radians, down * radians);
}

/** Magnifies about a point of the picture. */
export function zoom(session: Session, factor: number, about = CENTER): void {
  const { orbit, info, parameters, values } = session;
  session.moving();
  orbit?.dolly(1 / factor);
  if (orbit) return;
  const changes = zoomed(values, factor, info.zoomAbout === 'center' ? CENTER : about);
  if (hasBounds(values) && Object.keys(changes).length === 0) return;
  const level = Number(values.zoom);
  const next = parameters.specs.get('zoom')?.type === 'float' ? level * factor : level + Math.sign(factor - 1);
  session.drive({ ...bounds(session), ...changes, zoom: next });
}

/** Magnifies by so many notches of a wheel or presses of a key. */
export const zoomSteps = (session: Session, steps: number, about = CENTER): void =>
  zoom(session, (session.info.zoomStep ?? ZOOM_STEP) ** steps, about);

const bounds = ({ values }: Session) => Object.fromEntries(BOUNDS.map((name) => [name, Number(values[name])]));

export function reset(session: Session): void {
  const { orbit, parameters, settings } = session;
  const firsts = [...BOUNDS, 'zoom'].flatMap((name) => {
    const spec = parameters.specs.get(name);
    return spec ? [[name, firstValue(spec)]] : [];
  });
  if (settings.look.light) session.configure({ aiming: false, look: { ...settings.look, light: undefined } });
  if (orbit) orbit.reset();
  else session.drive(Object.fromEntries(firsts));
  session.reframe();
}
