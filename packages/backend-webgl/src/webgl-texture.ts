import { RenderError, type Texels, type TextureFormat, type TextureHandle } from '@tercet/commands';
import type { Rectangle } from '@tercet/math';
import { toHalves } from '@tercet/math/internal';

/** Internal format, format and type. */
const FORMATS = {
  rgba8unorm: ['RGBA8', 'RGBA', 'UNSIGNED_BYTE'],
  'rgba8unorm-srgb': ['SRGB8_ALPHA8', 'RGBA', 'UNSIGNED_BYTE'],
  rgba16float: ['RGBA16F', 'RGBA', 'HALF_FLOAT'],
  rgba32float: ['RGBA32F', 'RGBA', 'FLOAT'],
  r32float: ['R32F', 'RED', 'FLOAT'],
} as const satisfies Record<TextureFormat, unknown>;

export class WebglTexture {
  readonly handle: TextureHandle;
  readonly texture: WebGLTexture;
  readonly #gl: WebGL2RenderingContext;
  /** By sample count, depth and level. */
  readonly #framebuffers = new Map<string, WebGLFramebuffer>();
  /** By format and sample count. */
  readonly #renderbuffers = new Map<string, WebGLRenderbuffer>();

  constructor(gl: WebGL2RenderingContext, handle: TextureHandle) {
    this.#gl = gl;
    this.handle = handle;
    this.texture = gl.createTexture();
    gl.bindTexture(gl.TEXTURE_2D, this.texture);
    gl.texStorage2D(gl.TEXTURE_2D, handle.levels, gl[FORMATS[handle.format][0]], handle.width, handle.height);
    // These apply when no sampler is bound. With any other filter, a 32-bit float texture would read as black.
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.NEAREST_MIPMAP_NEAREST);
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MAG_FILTER, gl.NEAREST);
  }

  write(level: number, { x, y, width, height }: Rectangle, texels: Texels): void {
    const gl = this.#gl;
    const [, format, type] = FORMATS[this.handle.format];
    const data = type === 'HALF_FLOAT' ? toHalves(texels) : texels;
    gl.bindTexture(gl.TEXTURE_2D, this.texture);
    gl.texSubImage2D(gl.TEXTURE_2D, level, x, y, width, height, gl[format], gl[type], data);
  }

  /** Binds a framebuffer of the same size, made on first use. With one sample, its colour is this texture. */
  bindFramebuffer(point: GLenum, samples = 1, depth = false, level = 0): void {
    const gl = this.#gl;
    const key = `${samples} ${depth} ${level}`;
    const known = this.#framebuffers.get(key);
    if (!known && samples > 1) this.#checkSamples(samples);
    const framebuffer = known ?? gl.createFramebuffer();
    // Chromium binds the canvas when it shows it, and then skips binding what it believes to be bound still.
    gl.bindFramebuffer(point, null);
    gl.bindFramebuffer(point, framebuffer);
    if (known) return;
    this.#framebuffers.set(key, framebuffer);
    if (samples > 1) this.#attach(point, gl.COLOR_ATTACHMENT0, gl[FORMATS[this.handle.format][0]], samples);
    else gl.framebufferTexture2D(point, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, this.texture, level);
    if (depth) this.#attach(point, gl.DEPTH_ATTACHMENT, gl.DEPTH_COMPONENT32F, samples);
  }

  release(): void {
    const gl = this.#gl;
    for (const framebuffer of this.#framebuffers.values()) gl.deleteFramebuffer(framebuffer);
    for (const renderbuffer of this.#renderbuffers.values()) gl.deleteRenderbuffer(renderbuffer);
    gl.deleteTexture(this.texture);
  }

  /** WebGL 2 promises four samples for 8-bit formats only. Without this check the pass would draw nothing. */
  #checkSamples(samples: number): void {
    const gl = this.#gl;
    const { format } = this.handle;
    // It is null once the context is lost.
    const counts: Int32Array | null = gl.getInternalformatParameter(
      gl.RENDERBUFFER,
      gl[FORMATS[format][0]],
      gl.SAMPLES,
    );
    if (!counts || counts.some((count) => count >= samples)) return;
    throw new RenderError(
      'driver-error',
      `This WebGL driver cannot draw ${format} with ${samples} samples. Use samples: 1, or another backend.`,
    );
  }

  #attach(point: GLenum, attachment: GLenum, format: GLenum, samples: number): void {
    const gl = this.#gl;
    const key = `${format} ${samples}`;
    let renderbuffer = this.#renderbuffers.get(key);
    if (!renderbuffer) {
      const { width, height } = this.handle;
      renderbuffer = gl.createRenderbuffer();
      gl.bindRenderbuffer(gl.RENDERBUFFER, renderbuffer);
      gl.renderbufferStorageMultisample(gl.RENDERBUFFER, samples > 1 ? samples : 0, format, width, height);
      this.#renderbuffers.set(key, renderbuffer);
    }
    gl.framebufferRenderbuffer(point, attachment, gl.RENDERBUFFER, renderbuffer);
  }
}
