import { type RendererTarget, rendererTarget } from '@tercet/view/internal';
import { cpu } from 'tercet/cpu';
import { webgl } from 'tercet/webgl';
import { webgpu } from 'tercet/webgpu';

export interface Backend {
  readonly name: string;
  readonly title: string;
  /** Present if the backend has started. Otherwise `reason` says why it has not. */
  readonly target?: RendererTarget;
  readonly reason?: string;
}

/** The choice that shows all backends side by side. */
export const COMPARE = 'compare';

export function startBackends(): Promise<Backend[]> {
  const factories = Object.entries({ WebGPU: webgpu(), WebGL: webgl(), CPU: cpu() });
  return Promise.all(
    factories.map(async ([title, backend]): Promise<Backend> => {
      const { name } = backend;
      try {
        return { name, title, target: await rendererTarget({ backend }) };
      } catch (error) {
        // Only one backend was tried, so the error's message ends with the reason why it did not start.
        return { name, title, reason: (error as Error).message.replace(/^.*?\w+: /, '') };
      }
    }),
  );
}

/** The notes that tell the visitor what this browser cannot do. */
export function backendNotes(backends: readonly Backend[], chosen: string): string[] {
  const missing = backends.flatMap(({ title, reason }) => (reason ? `${title} is not available here. ${reason}` : []));
  const alone = !crossOriginIsolated && [COMPARE, 'cpu'].includes(chosen);
  return alone
    ? [...missing, 'The CPU backend has one thread, since this page is not cross-origin isolated.']
    : missing;
}
