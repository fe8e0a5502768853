import type createRegl from 'regl';

export interface Regl extends createRegl.Regl {
  /** The program of the command that is running. */
  program: WebGLProgram;
}

export type ReglFactory = typeof createRegl;

/** Loads regl, which generates its drawing code with `Function`. */
export async function loadRegl(): Promise<ReglFactory> {
  try {
    Function('');
  } catch (cause) {
    throw new Error("The page's content security policy forbids 'unsafe-eval', which regl needs.", { cause });
  }
  // The checked build holds WebGL 2 to the limits of WebGL 1, and the device has validated everything already.
  // @ts-expect-error: only the checked build has types.
  return (await import('regl/dist/regl.unchecked.js')).default;
}

/**
 * regl knows only WebGL 1, so it gets an adapter around the WebGL 2 context. It owns programs, fixed-function state,
 * index buffers and draw calls. It cannot do uniform blocks, integer attributes, samplers or multisampling.
 */
export function attachRegl(create: ReglFactory, gl: WebGL2RenderingContext): Regl {
  const extensions: Record<string, object> = {
    oes_element_index_uint: {},
    angle_instanced_arrays: {
      drawArraysInstancedANGLE: gl.drawArraysInstanced.bind(gl),
      drawElementsInstancedANGLE: gl.drawElementsInstanced.bind(gl),
      vertexAttribDivisorANGLE: gl.vertexAttribDivisor.bind(gl),
    },
  };
  const webgl1Adapter: Record<string, unknown> = {};
  for (const name in gl) {
    const member = gl[name as keyof typeof gl];
    if (typeof member === 'function') webgl1Adapter[name] = member.bind(gl);
  }
  webgl1Adapter.getExtension = (name: string) => extensions[name];
  // regl asks only how many uniforms and attributes there are. With none it binds none, and does not wait for the link.
  webgl1Adapter.getProgramParameter = () => 0;
  webgl1Adapter.useProgram = (program: WebGLProgram) => {
    regl.program = program;
    gl.useProgram(program);
  };
  // The adapter has no `canvas`, so regl leaves a lost context to us.
  const options = {
    gl: webgl1Adapter as unknown as WebGLRenderingContext,
    extensions: Object.keys(extensions),
    pixelRatio: 1,
  };
  const regl = create(options) as Regl;
  return regl;
}
