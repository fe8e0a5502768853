/** What an edited program may import. Apart from the core, each package is downloaded when it is first asked for. */
import * as tercet from 'tercet';
import type { CustomOptions } from 'tercet/sdf';
import type { ViewDefinition } from 'tercet/view';
import type { ShaderIntake } from './shader-intake.ts';

export interface Host {
  readonly shaders: ShaderIntake;
  /** Aborted when the program has been replaced. */
  readonly signal: AbortSignal;
  /** Takes the place of `createView`, so that the view appears on the stage and on the chosen backend. */
  show(definition: ViewDefinition): Promise<unknown>;
}

type TakesShader = new (options: never, ...rest: never[]) => object;

/** A class whose option `shader` goes through the intake. Its instances are those of the class itself. */
function withIntake<Class extends TakesShader>(type: Class, shaders: ShaderIntake): Class {
  return new Proxy(type, {
    construct(target, [options, ...rest], newTarget) {
      const construct = (given: unknown) => Reflect.construct(target, [given, ...rest], newTarget);
      if (typeof options?.shader !== 'string') return construct(options);
      return shaders.make(options.shader, (shader, file = options.file) => construct({ ...options, shader, file }));
    },
  });
}

async function core({ shaders }: Host) {
  const { PixelShader, Program, ShaderFilter, ShaderMaterial } = tercet;
  const classes = Object.entries({ PixelShader, Program, ShaderFilter, ShaderMaterial });
  const compileShader: typeof tercet.compileShader = (text, options) =>
    shaders.make(text, (wgsl, file = options?.file) => tercet.compileShader(wgsl, { ...options, file }));
  const guarded = Object.fromEntries(classes.map(([name, type]) => [name, withIntake(type, shaders)]));
  return { ...tercet, ...guarded, compileShader };
}

async function sdf({ shaders }: Host) {
  const library = await import('tercet/sdf');
  const guarded = (custom: (options: CustomOptions) => unknown) => (options: CustomOptions) =>
    shaders.make(options.wgsl, (wgsl, file = options.file) => custom({ ...options, wgsl, file }));
  return { ...library, custom2D: guarded(library.custom2D), custom3D: guarded(library.custom3D) };
}

/** Seconds for which a pass of a program's own WebGPU device may run. */
const PASS_LIMIT = 5;

/** A device has threads, so those of a program are destroyed with it. */
async function softWebGpu({ signal }: Host) {
  const library = await import('tercet/soft-webgpu');
  function create(options: readonly string[] = []): GPU {
    const gpu = library.create([`timeout=${PASS_LIMIT}`, ...options]);
    afterEach(gpu, 'requestAdapter', (adapter: GPUAdapter) =>
      afterEach(adapter, 'requestDevice', (device: GPUDevice) =>
        signal.addEventListener('abort', () => device.destroy()),
      ),
    );
    return gpu;
  }
  return { ...library, create };
}

/** Shows a listener what an object's asynchronous method resolves with. */
function afterEach<Result>(object: object, method: string, listener: (result: Result) => void): void {
  const original = Reflect.get(object, method).bind(object);
  Reflect.set(object, method, async (...args: unknown[]) => {
    const result = await original(...args);
    if (result) listener(result);
    return result;
  });
}

export const packagesFor = (host: Host): Record<string, () => Promise<object>> => ({
  tercet: () => core(host),
  'tercet/view': async () => ({ ...(await import('tercet/view')), createView: host.show }),
  'tercet/sdf': () => sdf(host),
  'tercet/cpu': () => import('tercet/cpu'),
  'tercet/webgl': () => import('tercet/webgl'),
  'tercet/webgpu': () => import('tercet/webgpu'),
  'tercet/soft-webgpu': () => softWebGpu(host),
  'three/webgpu': () => import('three/webgpu'),
});

/** The files of packages that examples name, by their path in a project. */
export const ASSETS = new Map([
  [
    './node_modules/twemoji-colr-font/twemoji.woff2',
    new URL('../../../../packages/examples/node_modules/twemoji-colr-font/twemoji.woff2', import.meta.url).href,
  ],
]);
