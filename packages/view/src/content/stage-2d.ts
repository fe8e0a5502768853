import { Camera2D, type Node2D, Scene2D, type Size } from '@tercet/scene';
import type { WebMap } from '../map/web-map.ts';
import type { FrameRequest, Outline } from '../session/source.ts';
import { boxesIn2d } from './boxes.ts';
import type { ViewDefinition } from './definition.ts';
import { boundsOf, cssSize, type Stage } from './stage.ts';

/** The share of a framed scene's size that is left free at each side. */
const MARGIN = 0.04;

type Area = ReturnType<Node2D['getBounds']>;

/** Bounds as parameters, in which a unit is square. */
export function planeOutline(bounds: ReturnType<typeof boundsOf>, framed: boolean): Outline {
  const parameters = Object.entries(bounds).map(([name, value]) => [name, { type: 'float', value }]);
  return { parameters: Object.fromEntries(parameters), framed, keepAspect: true, modes: [], toggles: [] };
}

function outlineOf(area: Area, { camera }: ViewDefinition, size: Size): Outline {
  const own = camera instanceof Camera2D;
  const { x, y, width, height } = own ? camera.visibleBounds(size) : area;
  return planeOutline({ left: x, top: y, right: x + width, bottom: y + height }, !own);
}

function cameraOf(request: FrameRequest): Camera2D {
  const { left, top, right, bottom } = boundsOf(request.values);
  if (left === right) throw new RangeError('left and right must differ');
  const zoom = cssSize(request).width / Math.abs(right - left);
  return new Camera2D({ x: (left + right) / 2, y: (top + bottom) / 2, zoom });
}

export function stage2d(node: Node2D, definition: ViewDefinition, size: Size): Stage {
  let root = node;
  while (root.parent) root = root.parent;
  const scene = root instanceof Scene2D ? root : new Scene2D().add(root);
  const { x, y, width, height } = node.getBounds();
  const margin = MARGIN * Math.min(width, height);
  const around = { x: x - margin, y: y - margin, width: width + 2 * margin, height: height + 2 * margin };
  return {
    outline: { ...outlineOf(margin > 0 ? around : { x: 0, y: 0, ...size }, definition, size), toggles: ['boxes'] },
    set(request) {
      const camera = cameraOf(request);
      return { views: [{ scene, camera }, ...(request.look.boxes ? [{ scene: boxesIn2d(scene), camera }] : [])] };
    },
  };
}

export function mapStage(map: WebMap, definition: ViewDefinition, size: Size): Stage {
  const stage: Stage = {
    outline: outlineOf(map.bounds, definition, size),
    prepare: (request) => request.complete && map.load(cameraOf(request), cssSize(request)),
    set(request) {
      return { views: [{ scene: map, camera: cameraOf(request) }] };
    },
  };
  map.on('tile', () => stage.onStale?.());
  return stage;
}
