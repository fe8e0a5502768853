// Watches the page's use of WebGL and WebGPU from below the backends.

/** The WebGL context and the WebGPU device that were used last. */
export const latest: { gl?: WebGL2RenderingContext; device?: GPUDevice } = {};
/** The objects that were created and not yet deleted, by kind. */
const alive: Record<string, Set<object>> = {};

function after(prototype: object, method: string, observe: (result: never, self: never, args: never[]) => void) {
  const original = prototype[method];
  prototype[method] = function (...args: never[]) {
    const result = original.apply(this, args);
    observe(result as never, this, args);
    return result;
  };
}

const GL_KINDS = ['Buffer', 'Texture', 'Framebuffer', 'Renderbuffer', 'Program', 'Shader', 'Sampler', 'VertexArray'];
for (const kind of GL_KINDS) {
  alive[kind] = new Set();
  after(WebGL2RenderingContext.prototype, `create${kind}`, (object, gl) => {
    latest.gl = gl;
    alive[kind].add(object);
  });
  after(WebGL2RenderingContext.prototype, `delete${kind}`, (_, __, [object]) => alive[kind].delete(object));
}
for (const kind of ['Buffer', 'Texture']) {
  after(GPUDevice.prototype, `create${kind}`, (object, device) => {
    latest.device = device;
    alive[kind].add(object);
  });
  after(globalThis[`GPU${kind}`].prototype, 'destroy', (_, object) => alive[kind].delete(object));
}

export const countAlive = () => Object.fromEntries(Object.entries(alive).map(([kind, { size }]) => [kind, size]));
