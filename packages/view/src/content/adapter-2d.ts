import { Camera2D, type Node2D, Scene2D, type Size } from '@tercet/scene';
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

const edgesOf = ({ x, y, width, height }: Area) => ({ left: x, top: y, right: x + width, bottom: y + height });

export function areaInfo(area: Area, { camera }: ViewDefinition, size: Size): SourceInfo {
  const own = camera instanceof Camera2D;
  return planeInfo(edgesOf(own ? camera.visibleBounds(size) : area), !own);
}

export function cameraOf(request: FrameRequest): Camera2D {
  const { left, top, right, bottom } = boundsOf(request.values);
  if (left === right) throw new RangeError('left and right must differ');
  const zoom = cssSize(request).width / Math.abs(right - left);
  return new Camera2D({ x: (left + right) / 2, y: (top + bottom) / 2, zoom });
}

/** A node's bounds with a margin, or the screen if it has none. */
function areaAround(node: Node2D, size: Size): Area {
  const { x, y, width, height } = node.getBounds();
  const margin = MARGIN * Math.min(width, height);
  if (!(margin > 0)) return { x: 0, y: 0, ...size };
  return { x: x - margin, y: y - margin, width: width + 2 * margin, height: height + 2 * margin };
}

export function adapt2d(node: Node2D, definition: ViewDefinition, size: Size): ContentAdapter {
  let root = node;
  while (root.parent) root = root.parent;
  const scene = root instanceof Scene2D ? root : new Scene2D().add(root);
  const info = areaInfo(areaAround(node, size), definition, size);
  return {
    info: { ...info, toggles: ['boxes'] },
    frame: info.framed ? () => ({ bounds: edgesOf(areaAround(node, size)) }) : undefined,
    setUp(request) {
      const camera = cameraOf(request);
      const scenes = request.look.boxes ? [scene, boxesIn2d(scene, definition.boxColor)] : [scene];
      return { views: scenes.map((each) => ({ scene: each, camera })) };
    },
  };
}
