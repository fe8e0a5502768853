import type { BlendState, DepthState, PipelineHandle, SampleCount, TargetFormat, VertexLayout } from '@tercet/commands';
import { fail, type VertexStage } from '@tercet/commands/internal';
import { compileShader, type EntryPoint, type Shader } from '@tercet/shader';
import { Resource, type ResourceCache } from '../resource/resource.ts';
import { type AnyTexture, DEFAULT_SAMPLER, type TextureUse } from '../texture/sampling.ts';

/** How vertices are joined, if not as triangles: `pointList`, `lineList` or `lineStrip`. */
export interface Topology {
  readonly name: 'point-list' | 'line-list' | 'line-strip';
  /** @internal */
  expand(stage: VertexStage): Expansion;
}

/** Stands in for a program's vertex stage. The draw context, which lies above, asks it to rewrite each draw. */
export interface Expansion {
  readonly stage: VertexStage;
}

export interface ProgramOptions {
  /** WGSL, or what `compileShader` made of it. */
  readonly shader: string | Shader;
  /** The names of the entry points. By default, the first of each stage. */
  readonly vertex?: string;
  readonly fragment?: string;
  readonly vertexLayouts?: readonly VertexLayout[];
  /** By default it draws triangles. Points and lines are never culled, and always face the front. */
  readonly topology?: Topology;
  /** How the shader wants its textures: all of them, or each by name. Default `'raw'`. */
  readonly textureUse?: TextureUse | Readonly<Record<string, TextureUse>>;
  /** Default `'none'`. */
  readonly cull?: 'none' | 'back' | 'front';
  /** Default `'ccw'`. */
  readonly frontFace?: 'ccw' | 'cw';
  readonly depth?: DepthState;
  /** `'over'` is Porter and Duff's, for a premultiplied result. By default the result replaces what is there. */
  readonly blend?: BlendState | 'over';
}

const OVER = { src: 'one', dst: 'one-minus-src-alpha' } as const;

/**
 * A `Program` whose shader is already compiled. Built-in shaders use it, so that an app can do without `compileShader`.
 */
export class CompiledProgram extends Resource<PipelineHandle> {
  readonly shader: Shader;
  /** @internal One for each of the shader's textures. */
  readonly textureUses: readonly TextureUse[];
  /** @internal */
  readonly expansion: Expansion | undefined;
  readonly #state: Omit<PipelineHandle, 'id' | 'format' | 'samples' | 'samplers'>;
  /** For each sampler, the number of its texture, or -1. */
  readonly #sampled: readonly number[];

  constructor(shader: Shader, options: Omit<ProgramOptions, 'shader'>) {
    super();
    const { vertexLayouts = [], textureUse = 'raw', cull = 'none', frontFace = 'ccw', depth, blend } = options;
    this.shader = shader;
    this.textureUses = shader.textures.map(({ name }) =>
      typeof textureUse === 'string' ? textureUse : (textureUse[name] ?? 'raw'),
    );
    this.#sampled = shader.samplers.map((_, i) => shader.textures.findIndex(({ samplers }) => samplers.includes(i)));
    const given = { shader, vertex: findEntryPoint(shader, 'vertex', options.vertex), vertexLayouts };
    this.expansion = checkTopology(options.topology)?.expand(given);
    const stage = this.expansion?.stage ?? given;
    this.#state = {
      ...stage,
      fragment: findEntryPoint(stage.shader, 'fragment', options.fragment),
      cull: this.expansion ? 'none' : cull,
      frontFace: this.expansion ? 'ccw' : frontFace,
      depth,
      blend: blend === 'over' ? { color: OVER, alpha: OVER } : blend,
    };
  }

  /** @internal */
  resolve(
    cache: ResourceCache,
    format: TargetFormat,
    samples: SampleCount,
    textures: readonly AnyTexture[],
  ): PipelineHandle {
    const sampled = this.#sampled;
    for (let c = 0; c < this.copies.length; c++) {
      const { cache: holder, handle } = this.copies[c];
      let fits = holder === cache && handle.format === format && handle.samples === samples;
      for (let i = 0; fits && i < sampled.length; i++) {
        fits = sampled[i] < 0 || handle.samplers[i] === textures[sampled[i]].sampler;
      }
      if (fits) return handle;
    }
    return this.#create(cache, format, samples, textures);
  }

  #create(
    cache: ResourceCache,
    format: TargetFormat,
    samples: SampleCount,
    textures: readonly AnyTexture[],
  ): PipelineHandle {
    this.checkLive('program');
    const samplers = this.#sampled.map((texture) => textures[texture]?.sampler ?? DEFAULT_SAMPLER);
    return cache.add(this, 0, cache.device.createPipeline({ ...this.#state, format, samples, samplers })).handle;
  }
}

/**
 * A shader with the state to draw it in. Renderers make a pipeline of it for each kind of target and sampling that it
 * meets, so make it once and keep it. A sampler takes its settings from the first texture that it is used with.
 */
export class Program extends CompiledProgram {
  constructor(options: ProgramOptions) {
    super(typeof options.shader === 'string' ? compileShader(options.shader) : options.shader, options);
  }
}

/** Gives `undefined` for triangles, also if they are asked for by WebGPU's name. */
export function checkTopology(topology: Topology | undefined): Topology | undefined {
  if (topology?.expand) return topology;
  if (topology === undefined || `${topology}` === 'triangle-list') return undefined;
  fail('invalid-argument', `The topology is ${topology}. Import pointList, lineList or lineStrip, and give that.`);
}

export function findEntryPoint(shader: Shader, stage: EntryPoint['stage'], name?: string): EntryPoint {
  const found = shader.entryPoints.find((entry) => entry.stage === stage && (name ?? entry.name) === entry.name);
  return found ?? fail('invalid-pipeline', `${shader.file} has no @${stage} function${name ? ` named ${name}` : ''}.`);
}
