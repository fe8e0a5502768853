import type { Backend, BackendFactory } from './backend.ts';

const METHODS =
  'createBuffer writeBuffer releaseBuffer createTexture writeTexture releaseTexture createPipeline releasePipeline submit present dispose';

/** A backend that notes its calls, draws nothing, and is lost or refuses to start when it is told to. */
export function recorder(name = 'recorder') {
  const control = {
    name,
    calls: [] as { method: string; args: unknown[] }[],
    refusal: '',
    lose(_reason: string) {},
    /** The names of the methods called since the last time. */
    take: () => control.calls.splice(0).map(({ method }) => method),
    async start() {
      if (control.refusal) throw new Error(control.refusal);
      const note = (method: string) => [method, (...args: unknown[]) => void control.calls.push({ method, args })];
      return {
        ...Object.fromEntries(METHODS.split(' ').map(note)),
        limits: { maxTextureSize: 2048, maxBufferSize: 2 ** 26 },
        lost: new Promise((resolve) => {
          control.lose = resolve;
        }),
        async readPixels() {
          await new Promise((resolve) => setTimeout(resolve));
        },
      } as Backend;
    },
  };
  return control satisfies BackendFactory;
}
