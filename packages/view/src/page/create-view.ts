import type { DeviceOptions, SampleCount } from '@tercet/commands';
import type { Pixmap } from '@tercet/image';
import type { Renderer } from '@tercet/scene';
import type { ViewDefinition } from '../content/definition.ts';
import { openSource } from '../content/open-source.ts';
import type { Orbit } from '../navigation/orbit.ts';
import type { ParameterSet } from '../parameters/parameter-set.ts';
import type { ParameterSpecs, Values, ValuesOf } from '../parameters/spec.ts';
import type { FrameReport } from '../session/events.ts';
import { type Mounted, type MountOptions, mountView } from './mount.ts';
import { type RendererTarget, rendererTarget } from './renderer-target.ts';

export interface ViewOptions<Specs extends ParameterSpecs = ParameterSpecs>
  extends ViewDefinition<Specs>,
    MountOptions {
  /** For a `scene`: one backend, or a list of which the first that starts is used. */
  readonly backend?: DeviceOptions['backend'];
  /** Default 4. */
  readonly samples?: SampleCount;
}

export interface ViewEvents {
  frame: FrameReport;
  /** What kept a frame from being drawn. The view shows it over the last good picture. */
  error: unknown;
}

/** A picture in a page, with its controls. */
export interface View<Held extends object = Values> {
  readonly element: HTMLElement;
  /** The definition's parameters, and those that come with a shader or a 2D scene. */
  readonly parameters: ParameterSet<Held & Values>;
  /** The camera controls, if the view shows a 3D scene. */
  readonly orbit: Orbit | undefined;
  /** The renderer, if the view shows a `scene`. */
  readonly renderer: Renderer | undefined;
  /** Draws again. Call it after changing the scene from outside the view. */
  invalidate(): void;
  /** Resolves when nothing is left to draw, which is never while an animation plays. */
  idle(): Promise<void>;
  /** The picture that is showing, with straight alpha. */
  readPixels(): Promise<Pixmap>;
  /** Returns a function that removes the listener. */
  on<Name extends keyof ViewEvents>(name: Name, listener: (event: ViewEvents[Name]) => void): () => void;
  /** Takes it out of the page and ends its work. The scene stays the caller's. */
  dispose(): void;
}

/**
 * Shows a scene, a shape, a shader or a function's images in a page, with a panel for its parameters.
 *
 * @example
 * await createView({ scene: await loadModel('robot.glb'), backend: [webgpu(), webgl(), cpu()] });
 */
export async function createView<const Specs extends ParameterSpecs = ParameterSpecs>(
  options: ViewOptions<Specs>,
): Promise<View<ValuesOf<Specs>>> {
  const { backend, samples, scene } = options;
  if (!globalThis.window) throw new TypeError('createView needs a page. In Node, use `tercet view` with defineView');
  if (scene && !backend) throw new TypeError('A view of a scene needs a backend, such as [webgpu(), webgl(), cpu()]');
  const { element, session, display, notices, dispose: unmount } = mountView(options);
  let target: RendererTarget | undefined;
  const dispose = () => {
    unmount();
    target?.renderer.dispose();
  };
  notices.pending('source', 'Loading');
  try {
    if (scene && backend) target = display.target = await rendererTarget({ backend, samples });
    const size = session.size.width * session.size.height > 0 ? session.size : undefined;
    session.open(await openSource(options as ViewDefinition, { size }));
    notices.pending('source', undefined);
  } catch (error) {
    dispose();
    throw error;
  }
  return viewOf({ element, session, display }, target?.renderer, dispose);
}

/** What a program gets to hold of a view that is showing. */
export function viewOf<Held extends Values>(
  { element, session, display }: Pick<Mounted, 'element' | 'session' | 'display'>,
  renderer: Renderer | undefined,
  dispose: () => void,
): View<Held> {
  return {
    element,
    parameters: session.parameters as ParameterSet<Held & Values>,
    orbit: session.orbit,
    renderer,
    invalidate: () => session.invalidate(),
    idle: () => session.idle(),
    readPixels: () => display.readPixels(),
    on: (name, listener) => session.on(name, listener as () => void),
    dispose,
  };
}
