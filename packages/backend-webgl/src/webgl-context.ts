import type { Canvas } from '@tercet/commands';
import { attachRegl, loadRegl, type Regl, type ReglFactory } from './webgl-regl.ts';

/** Milliseconds. */
const RESTORE_TIMEOUT = 10_000;
const RESTORE_POLL = 10;

/** The canvas only receives finished pictures. They are preserved so that `toBlob` works at any time. */
const ATTRIBUTES = { antialias: false, depth: false, preserveDrawingBuffer: true };

/** A WebGL context until it is lost. Renderers that use one canvas at once, as in React's strict mode, share it. */
export interface WebglContext {
  readonly gl: WebGL2RenderingContext;
  readonly regl: Regl;
  /** Whether clip space runs from 0 to 1 in depth, which keeps the precision of reversed depth. */
  readonly clipControl: boolean;
  /** Whether flat values come from a triangle's first vertex, as in WGSL, and not from its last. */
  readonly firstVertex: boolean;
  readonly lost: Promise<string>;
  /** Each renderer that opened the context calls this once. */
  close(): void;
}

function getContext(canvas: Canvas): WebGL2RenderingContext | null {
  return (canvas as OffscreenCanvas).getContext('webgl2', ATTRIBUTES);
}

/** A canvas and its WebGL context, across losses and restorations. */
class Surface {
  readonly #gl: WebGL2RenderingContext;
  readonly #control: WEBGL_lose_context | null;
  #context?: WebglContext;
  #users = 0;
  #onLost?: (reason: string) => void;
  /** A context may be restored only after its loss event. */
  #restorable = false;

  constructor(gl: WebGL2RenderingContext) {
    this.#gl = gl;
    this.#control = gl.getExtension('WEBGL_lose_context');
    gl.canvas.addEventListener('webglcontextlost', (event) => {
      event.preventDefault();
      this.#restorable = true;
      this.#context = undefined;
      this.#onLost?.('the WebGL context was lost');
    });
  }

  async open(create: ReglFactory): Promise<WebglContext> {
    for (let waited = 0; this.#gl.isContextLost(); waited += RESTORE_POLL) {
      if (waited > RESTORE_TIMEOUT) throw new Error('The browser did not restore the lost WebGL context.');
      await new Promise((resolve) => setTimeout(resolve, RESTORE_POLL));
      if (this.#restorable && this.#gl.isContextLost()) this.#control?.restoreContext();
      this.#restorable = false;
    }
    this.#context ??= this.#prepare(create);
    this.#users++;
    return this.#context;
  }

  /** Browsers allow about 16 contexts, and count them until they are lost or collected. */
  giveUp(): void {
    this.#context = undefined;
    if (!this.#gl.isContextLost()) this.#control?.loseContext();
  }

  #prepare(create: ReglFactory): WebglContext {
    const gl = this.#gl;
    const clip = gl.getExtension('EXT_clip_control');
    const provoking = gl.getExtension('WEBGL_provoking_vertex');
    clip?.clipControlEXT(clip.LOWER_LEFT_EXT, clip.ZERO_TO_ONE_EXT);
    provoking?.provokingVertexWEBGL(provoking.FIRST_VERTEX_CONVENTION_WEBGL);
    gl.getExtension('EXT_color_buffer_float');
    this.#users = 0;
    const context: WebglContext = {
      gl,
      regl: attachRegl(create, gl),
      clipControl: !!clip,
      firstVertex: !!provoking,
      lost: new Promise((resolve) => {
        this.#onLost = resolve;
      }),
      close: () => {
        if (this.#context === context && --this.#users === 0) this.giveUp();
      },
    };
    return context;
  }
}

const surfaces = /* @__PURE__ */ new WeakMap<Canvas, Surface>();

/** A context on a canvas of our own, with all that the backend needs. */
function scratchSurface(): Surface {
  const gl = getContext(globalThis.document?.createElement('canvas') ?? new OffscreenCanvas(1, 1));
  if (!gl) throw new Error('This browser has no WebGL 2, or has it turned off.');
  const surface = new Surface(gl);
  if (gl.getExtension('EXT_color_buffer_float')) return surface;
  surface.giveUp();
  throw new Error('This WebGL 2 driver cannot draw to float textures (EXT_color_buffer_float).');
}

/** A canvas is claimed only after a trial on another, so that a failure leaves it free for the next backend. */
export async function openContext(canvas?: Canvas): Promise<WebglContext> {
  if (!globalThis.WebGL2RenderingContext) throw new Error('There is no WebGL 2 here.');
  let surface = canvas && surfaces.get(canvas);
  if (surface) return surface.open(await loadRegl());

  const scratch = scratchSurface();
  const create = await loadRegl().catch((error) => {
    scratch.giveUp();
    throw error;
  });
  if (!canvas) return scratch.open(create);
  scratch.giveUp();
  const gl = getContext(canvas);
  if (!gl) throw new Error('The canvas already has a context of another kind.');
  surface = surfaces.get(canvas) ?? new Surface(gl);
  surfaces.set(canvas, surface);
  return surface.open(create);
}
