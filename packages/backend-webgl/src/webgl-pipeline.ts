import { type BlendFactor, type Draw, type PipelineHandle, RenderError } from '@tercet/commands';
import type createRegl from 'regl';
import { emitGlsl } from './glsl/emit-glsl.ts';
import type { WebglBindings } from './webgl-bindings.ts';
import { UNIFORM_WORD, type WebglBuffer } from './webgl-buffer.ts';
import type { WebglContext } from './webgl-context.ts';
import { createSampler } from './webgl-sampler.ts';
import { describeLayout, type Layout, VertexArray } from './webgl-vertex-array.ts';

const COMPARES = { always: 'always', greater: '>', 'greater-equal': '>=', less: '<', 'less-equal': '<=' } as const;

const blendFactor = (factor: BlendFactor) =>
  factor.replace(/(src|dst)$/, '$1-color').replaceAll('-', ' ') as createRegl.BlendingFunction;

function fixedState({ blend, depth, cull, frontFace }: PipelineHandle): createRegl.DrawConfig {
  const func = blend && {
    srcRGB: blendFactor(blend.color.src),
    dstRGB: blendFactor(blend.color.dst),
    srcAlpha: blendFactor(blend.alpha.src),
    dstAlpha: blendFactor(blend.alpha.dst),
  };
  return {
    blend: func ? { enable: true, func } : { enable: false },
    depth: depth ? { enable: true, func: COMPARES[depth.compare], mask: depth.write } : { enable: false },
    cull: cull === 'none' ? { enable: false } : { enable: true, face: cull },
    // The vertex stage negates Y, to put the top row first, and that reverses every turn.
    frontFace: frontFace === 'ccw' ? 'cw' : 'ccw',
  };
}

/** One texture unit of a program. */
interface Unit {
  /** An index into the draw's textures. */
  readonly texture: number;
  readonly sampler: WebGLSampler | null;
  /** The uniform behind `textureNumLevels`, if the shader asks. */
  levels?: WebGLUniformLocation | null;
}

/** A regl command. Uniform block `n` is at binding point `n`, and sampler `n` on texture unit `n`. */
export class WebglPipeline {
  readonly command: createRegl.DrawCommand;
  /** In bytes. */
  readonly blockSizes: readonly number[];
  readonly units: readonly Unit[];
  /** Whether its triangles must be rotated to give it the flat values of their first vertex. */
  readonly rotates: boolean;
  readonly #gl: WebGL2RenderingContext;
  readonly #file: string;
  readonly #glsl: ReturnType<typeof emitGlsl>;
  readonly #layouts: readonly Layout[];
  readonly #arrays = new Map<WebglBuffer | undefined, VertexArray>();
  #linked = false;

  constructor({ gl, regl, clipControl, firstVertex }: WebglContext, handle: PipelineHandle, bindings: WebglBindings) {
    const { shader, vertex, fragment } = handle;
    this.#gl = gl;
    this.#file = shader.file;
    const snorm = handle.vertexLayouts
      .flatMap(({ attributes }) => attributes)
      .flatMap(({ format, location }) => (format.startsWith('snorm') ? location : []));
    this.#glsl = emitGlsl(shader, vertex, fragment, { clipControl, snorm });
    this.#layouts = handle.vertexLayouts.map((layout) => describeLayout(gl, layout));
    this.rotates = !firstVertex && fragment.inputs.some((input) => input.flat && input.location !== undefined);
    this.blockSizes = shader.uniforms.map(({ size }) => Math.ceil(size / UNIFORM_WORD) * UNIFORM_WORD);
    this.units = this.#glsl.samplers.map(({ texture, sampler }) => ({
      texture,
      sampler: sampler === undefined ? null : createSampler(gl, handle.samplers[sampler]),
    }));
    this.command = regl({
      ...fixedState(handle),
      vert: this.#glsl.vertex,
      frag: this.#glsl.fragment,
      primitive: 'triangles',
      // regl asks for a draw's elements first, when the program is already in use. So everything else is bound here.
      elements: (_: unknown, draw: Draw) => {
        if (!this.#linked) this.#finishLink(regl.program);
        return bindings.bind(this, draw) as createRegl.Elements;
      },
      offset: regl.prop<Draw, 'first'>('first'),
      count: regl.prop<Draw, 'count'>('count'),
      instances: regl.prop<Draw, 'instances'>('instances'),
    } as createRegl.DrawConfig);
  }

  vertexArray(first: WebglBuffer | undefined): VertexArray {
    return this.#arrays.get(first) ?? this.#addVertexArray(first);
  }

  release(): void {
    for (const array of this.#arrays.values()) array.release();
    for (const { sampler } of this.units) this.#gl.deleteSampler(sampler);
    (this.command as unknown as { destroy(): void }).destroy();
  }

  #addVertexArray(first: WebglBuffer | undefined): VertexArray {
    const array = new VertexArray(this.#gl, this.#layouts, () => this.#arrays.delete(first));
    this.#arrays.set(first, array);
    return array;
  }

  /** This waits until the first draw, so that the driver can compile a frame's new programs in parallel. */
  #finishLink(program: WebGLProgram): void {
    const gl = this.#gl;
    if (!gl.getProgramParameter(program, gl.LINK_STATUS)) {
      if (gl.isContextLost()) return;
      const logs = (gl.getAttachedShaders(program) ?? []).map((stage) => gl.getShaderInfoLog(stage));
      const log = [...logs, gl.getProgramInfoLog(program)].join(' ').trim();
      throw new RenderError('driver-error', `${this.#file}: WebGL could not compile it: ${log}`);
    }
    this.#glsl.blocks.forEach((name, point) => {
      const block = gl.getUniformBlockIndex(program, name);
      if (block !== gl.INVALID_INDEX) gl.uniformBlockBinding(program, block, point);
    });
    this.#glsl.samplers.forEach(({ name, levels }, unit) => {
      gl.uniform1i(gl.getUniformLocation(program, name), unit);
      this.units[unit].levels = levels ? gl.getUniformLocation(program, levels) : null;
    });
    this.#linked = true;
  }
}
