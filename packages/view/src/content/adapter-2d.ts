import { Camera2D, type Node2D, Scene2D, type Size } from '@tercet/scene';
import type { WebMap } from '../map/web-map.ts';
import type { FrameRequest, SourceInfo } from '../session/source.ts';
import { boundsOf, type ContentAdapter, cssSize } from './adapter.ts';
import { boxesIn2d } from './boxes.ts';
import type { ViewDefinition } from './definition.ts';

/** The share of a framed scene's size that is left free at each side. */
const MARGIN = 0.04;

type Area = ReturnType<Node2D['getBounds']>;

/** The info of a flat view: its bounds become parameters, and its units are kept square. */
export function planeInfo(bounds: ReturnType<typeof boundsOf>, framed: boolean): SourceInfo {
  const parameters = Object.entries(bounds).map(([name, value]) => [name, { type: 'float', value }]);
  return { parameters: Object.fromEntries(parameters), framed, keepAspect: true, modes: [], toggles: [] };
}

function areaInfo(area: Area, { camera }: ViewDefinition, size: Size): SourceInfo {
  const own = camera instanceof Camera2D;
  const { x, y, width, height } = own ? camera.visibleBounds(size) : area;
  return planeInfo({ left: x, top: y, right: x + width, bottom: y + height }, !own);
}

function cameraOf(request: FrameRequest): Camera2D {
  const { left, top, right, bottom } = boundsOf(request.values);
  if (left === right) throw new RangeError('left and right must differ');
  const zoom = cssSize(request).width / Math.abs(right - left);
  return new Camera2D({ x: (left + right) / 2, y: (top + bottom) / 2, zoom });
}

export function adapt2d(node: Node2D, definition: ViewDefinition, size: Size): ContentAdapter {
  let root = node;
  while (root.parent) root = root.parent;
  const scene = root instanceof Scene2D ? root : new Scene2D().add(root);
  const { x, y, width, height } = node.getBounds();
  const margin = MARGIN * Math.min(width, height);
  const around = { x: x - margin, y: y - margin, width: width + 2 * margin, height: height + 2 * margin };
  return {
    info: { ...areaInfo(margin > 0 ? around : { x: 0, y: 0, ...size }, definition, size), toggles: ['boxes'] },
    setUp(request) {
      const camera = cameraOf(request);
      return { views: [{ scene, camera }, ...(request.look.boxes ? [{ scene: boxesIn2d(scene), camera }] : [])] };
    },
  };
}

export function adaptMap(map: WebMap, definition: ViewDefinition, size: Size): ContentAdapter {
  const adapter: ContentAdapter = {
    info: areaInfo(map.bounds, definition, size),
    prepare: (request) => request.complete && map.load(cameraOf(request), cssSize(request)),
    setUp(request) {
      return { views: [{ scene: map, camera: cameraOf(request) }] };
    },
  };
  map.on('tile', () => adapter.onStale?.());
  return adapter;
}
