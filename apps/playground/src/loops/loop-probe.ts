import { type Backend, compileShader, type Draw, type PipelineHandle, type TextureHandle } from 'tercet';
import { STUCK_LINE } from './guard-shader.ts';
import { probeShader } from './probe-shader.ts';

/** The probe's own resources have ids from here on, far above those that the renderer gives out. */
const FIRST_ID = 2 ** 20;

export interface Place {
  readonly file: string;
  readonly line: number;
}

/**
 * A backend that draws no picture. Of each frame it runs only the draws that have a guarded shader, and only for
 * every `stride`th pixel across and down, so that it finds an endless loop in a moment.
 */
export class LoopProbe {
  stride = 1;
  readonly backend: Backend;
  readonly #inner: Backend;
  /** The probing twins of each guarded pipeline, by its id and then by stride. */
  readonly #twins = new Map<number, Map<number, PipelineHandle>>();
  readonly #freeIds: number[] = [];
  #nextId = FIRST_ID;
  /** What has been drawn since the last `stoppedLoop`. */
  #results: { readonly target: TextureHandle; readonly file: string }[] = [];

  constructor(inner: Backend) {
    this.#inner = inner;
    this.backend = {
      limits: inner.limits,
      lost: inner.lost,
      createBuffer: inner.createBuffer.bind(inner),
      writeBuffer: inner.writeBuffer.bind(inner),
      releaseBuffer: inner.releaseBuffer.bind(inner),
      createTexture: inner.createTexture.bind(inner),
      writeTexture: inner.writeTexture.bind(inner),
      releaseTexture: inner.releaseTexture.bind(inner),
      readPixels: inner.readPixels.bind(inner),
      dispose: inner.dispose.bind(inner),
      present() {},
      createPipeline: ({ id, shader }) => {
        if (shader.source.includes(STUCK_LINE)) this.#twins.set(id, new Map());
      },
      releasePipeline: ({ id }) => {
        for (const twin of this.#twins.get(id)?.values() ?? []) {
          inner.releasePipeline(twin);
          this.#freeIds.push(twin.id);
        }
        this.#twins.delete(id);
      },
      submit: ({ passes, uniforms }) => {
        const probes = passes.flatMap(({ target, draws }) =>
          [...this.#twins.keys()].flatMap((id) =>
            this.#passOf(
              target,
              draws.filter(({ pipeline }) => pipeline.id === id),
            ),
          ),
        );
        if (probes.length > 0) inner.submit({ passes: probes, uniforms });
      },
    };
  }

  /** The place of a loop that was stopped in what has been drawn since the last call. */
  async stoppedLoop(): Promise<Place | undefined> {
    let place: Place | undefined;
    for (const { target, file } of this.#results.splice(0)) {
      const pixels = new Uint8Array(4 * target.width * target.height);
      await this.#inner.readPixels(target, pixels);
      this.#inner.releaseTexture(target);
      this.#freeIds.push(target.id);
      const at = pixels.findIndex((value, i) => i % 4 === 3 && value > 0) - 3;
      if (at >= 0) place ??= { file, line: pixels[at] + 255 * pixels[at + 1] };
    }
    return place;
  }

  #newId(): number {
    return this.#freeIds.pop() ?? this.#nextId++;
  }

  /** The pass that probes the draws of one pipeline, if it has any. */
  #passOf(original: TextureHandle, draws: readonly Draw[]) {
    const pipeline = draws.length > 0 && this.#twinOf(draws[0].pipeline);
    if (!pipeline) return [];
    const [width, height] = [original.width, original.height].map((side) => Math.ceil(side / this.stride));
    const target = { id: this.#newId(), width, height, format: 'rgba8unorm', levels: 1, renderable: true } as const;
    this.#inner.createTexture(target);
    this.#results.push({ target, file: pipeline.shader.file });
    const probing = draws.map((draw) => ({ ...draw, pipeline, scissor: undefined }));
    return [{ target, samples: 1, depth: false, clear: [0, 0, 0, 0], draws: probing } as const];
  }

  #twinOf(original: PipelineHandle): PipelineHandle | undefined {
    const twins = this.#twins.get(original.id);
    if (!twins || twins.has(this.stride)) return twins?.get(this.stride);
    const { source, file, overrides } = original.shader;
    const shader = compileShader(probeShader(source, original.fragment.name, this.stride), { file, overrides });
    const [vertex, fragment] = [original.vertex, original.fragment].map(
      ({ name }) => shader.entryPoints.filter((entry) => entry.name === name)[0],
    );
    const plain = { depth: undefined, blend: undefined, format: 'rgba8unorm', samples: 1 } as const;
    const twin = { ...original, ...plain, id: this.#newId(), shader, vertex, fragment };
    this.#inner.createPipeline(twin);
    twins.set(this.stride, twin);
    return twin;
  }
}
