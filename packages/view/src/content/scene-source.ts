import { type Drawable, type DrawContext, Node, Node2D, PixelShader, type Size } from '@tercet/scene';
import { WebMap } from '../map/web-map.ts';
import type { Values } from '../parameters/spec.ts';
import { same } from '../parameters/values.ts';
import type { FrameRequest, Job, Source } from '../session/source.ts';
import type { ContentAdapter } from './adapter.ts';
import { adapt2d } from './adapter-2d.ts';
import { adapt3d } from './adapter-3d.ts';
import type { Viewable, ViewDefinition } from './definition.ts';
import { adaptMap } from './map-adapter.ts';
import { adaptShader } from './shader-adapter.ts';

/** The size of `tercet render`'s pictures. */
const DEFAULT_SIZE = { width: 800, height: 600 };

async function adapt(content: Viewable, definition: ViewDefinition, size: Size): Promise<ContentAdapter> {
  if (content instanceof Node) return adapt3d(content, definition);
  if (content instanceof Node2D) return adapt2d(content, definition, size);
  if (content instanceof WebMap) return adaptMap(content, definition, size);
  if (content instanceof PixelShader) return adaptShader(content, definition);
  const mayBeShape = typeof content === 'object' && content && ('dimensions' in content || 'shape' in content);
  const shaped = mayBeShape && (await import('./shape-adapter.ts')).adaptShape(content, definition);
  if (shaped) return shaped;
  if (!content || !('draw' in Object(content)))
    throw new TypeError(`A view's scene is a node, a shape, a shader or a map, not ${content}`);
  const views = [{ scene: content as Drawable<never>, camera: definition.camera }];
  return { info: { parameters: {}, modes: [], toggles: [] }, setUp: () => ({ views }) };
}

/** Calls a function, and notes which of the values it reads. */
function reading<Result>(values: Values, read: Set<string>, call: (values: Values) => Result): Result {
  const get = (target: Values, name: string) => {
    read.add(name);
    return target[name];
  };
  return call(new Proxy({ ...values }, { get }));
}

export async function sceneSource(
  definition: ViewDefinition,
  first: Values,
  size: Size = DEFAULT_SIZE,
): Promise<Source> {
  const { scene, overlay, background = 'transparent' } = definition;
  let built: { content: Viewable; adapter: ContentAdapter; values: Values; read: Set<string>; revision?: number };

  async function build(values: Values, revision?: number, earlier?: typeof built) {
    const read = new Set<string>();
    const content = typeof scene === 'function' ? await reading(values, read, scene) : (scene as Viewable);
    const kept = earlier && (earlier.content === content || earlier.adapter.reuse?.(content));
    const adapter = kept ? earlier.adapter : await adapt(content, definition, size);
    adapter.onStale = () => source.onStale?.();
    return { content, adapter, values, read, revision };
  }

  /** Brings the scene to its state for a request, building it again if need be. */
  async function prepare(request: FrameRequest, { signal }: Job): Promise<ContentAdapter> {
    const { values, width, height, time, revision } = request;
    built.revision ??= revision;
    const changed = [...built.read].some((name) => !same(built.values[name], values[name]));
    if (changed || built.revision !== revision) built = await build(values, revision, built);
    const { adapter } = built;
    await adapter.prepare?.(request);
    await definition.update?.(values, { width, height, time, signal });
    return adapter;
  }

  built = await build(first);
  const frame: Source['frame'] = async (request, job) => (await prepare(request, job)).frame?.() ?? {};
  const source: Source = {
    info: built.adapter.info,
    frame: built.adapter.frame && frame,
    async draw(request, job) {
      const adapter = await prepare(request, job);
      const draw = (context: DrawContext) => {
        const { viewport } = context;
        const { views, undo } = adapter.setUp(request);
        try {
          for (const view of overlay ? [...views, { scene: overlay }] : views) {
            context.clearDepth();
            context.viewport = viewport;
            view.scene.draw(context, view.camera as never);
          }
        } finally {
          undo?.();
        }
        const remarks = adapter.afterFrame?.(request);
        if (remarks) job.remark?.(remarks);
      };
      return { scene: { draw }, background };
    },
  };
  return source;
}
