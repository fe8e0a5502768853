/** Mouse, pen and touch on the picture. */
import { type DragKind, drag, isNavigable, reset, shareOf, zoom, zoomSteps } from '../session/moves.ts';
import type { Session } from '../session/session.ts';

/** What browsers report for one notch of a wheel, roughly, in pixels and in lines. A touchpad reports less. */
const NOTCH_PIXELS = 110;
const NOTCH_LINES = 3;
const RIGHT_BUTTON = 2;

/** As in Blender, where the middle button rotates, with Shift moves and with Ctrl dollies. The left does so too. */
function kindOf({ buttons, shiftKey, ctrlKey, metaKey }: PointerEvent): DragKind {
  if (ctrlKey || metaKey) return 'dolly';
  return shiftKey || buttons & RIGHT_BUTTON ? 'move' : 'rotate';
}

function notchesOf({ deltaY, deltaMode, ctrlKey }: WheelEvent): number {
  const notches = deltaY / (deltaMode === 0 ? NOTCH_PIXELS : NOTCH_LINES);
  if (Math.abs(notches) > 0.4) return Math.sign(notches) * Math.max(1, Math.round(Math.abs(notches)));
  // A pinch on a touchpad comes as small steps with Ctrl.
  return ctrlKey ? 10 * notches : notches;
}

export function attachGestures(surface: HTMLElement, session: Session): void {
  /** Where each pointer that is down was last seen. */
  const held = new Map<number, readonly [number, number]>();
  let hasDragged = false;
  const locate = ({ clientX, clientY }: MouseEvent) => {
    const { left, top } = surface.getBoundingClientRect();
    return [clientX - left, clientY - top] as const;
  };
  // A browser shows the focus ring at the first key after a click. It is needed only if the focus came by Tab.
  surface.onblur = () => document.hasFocus() && surface.classList.remove('tercet-pressed');
  surface.onpointerdown = (event) => {
    surface.classList.add('tercet-pressed');
    session.point(shareOf(session, ...locate(event)));
    if (!isNavigable(session)) return;
    held.set(event.pointerId, locate(event));
    hasDragged = false;
    surface.setPointerCapture(event.pointerId);
  };
  surface.onpointermove = (event) => {
    const [x, y] = locate(event);
    const before = held.get(event.pointerId);
    session.point(shareOf(session, x, y));
    if (!before) return;
    held.set(event.pointerId, [x, y]);
    const [right, down] = [x - before[0], y - before[1]];
    hasDragged ||= right !== 0 || down !== 0;
    const other = [...held].find(([id]) => id !== event.pointerId)?.[1];
    if (!other) return drag(session, right, down, kindOf(event));
    const [was, is] = [before, [x, y]].map((finger) => Math.hypot(finger[0] - other[0], finger[1] - other[1]));
    drag(session, right / 2, down / 2, 'move');
    if (was > 0 && is > 0) zoom(session, is / was, shareOf(session, (x + other[0]) / 2, (y + other[1]) / 2));
  };
  surface.onpointerup = surface.onpointercancel = ({ pointerId }) => held.delete(pointerId);
  surface.ondblclick = () => isNavigable(session) && reset(session);
  surface.oncontextmenu = (event) => {
    // Most systems open the menu as the button goes down, when there is no telling whether a drag will follow.
    const isDrag = event.button === RIGHT_BUTTON && (event.buttons & RIGHT_BUTTON || hasDragged);
    if (session.orbit && isDrag && !event.shiftKey) event.preventDefault();
    // The menu takes the release of the button, so the drag ends here.
    else held.clear();
  };
  surface.onmousedown = (event) => {
    // The middle button would start to scroll, or paste.
    if (event.button === 1) event.preventDefault();
  };
  const onWheel = (event: WheelEvent) => {
    if (!isNavigable(session)) return;
    event.preventDefault();
    if (event.deltaY !== 0) zoomSteps(session, -notchesOf(event), shareOf(session, ...locate(event)));
  };
  surface.addEventListener('wheel', onWheel, { passive: false });
}
