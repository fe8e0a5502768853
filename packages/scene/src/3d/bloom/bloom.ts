import { fail } from '@tercet/commands/internal';
import { type DrawContext, Program, type RenderTexture } from '@tercet/renderer';
import {
  borrowFittedTarget,
  COVER,
  frameSample,
  jitterCameras,
  knownBackground,
  NamedBindings,
  perRenderer,
} from '@tercet/renderer/internal';
import type { Size } from '../../plane/size.ts';
import { composeWgsl, EXTRACT, HALVE, WIDEN } from './bloom.wgsl.ts';

export type BloomOptions = Partial<Pick<Bloom, 'strength' | 'threshold' | 'radius'>>;

/** A view of a scene that has been drawn, as far as bloom needs it. */
interface DrawnView {
  /** Draws the same scene to the open pass, with no tone mapping. */
  drawHighRange(pass: string): void;
}

/**
 * The glow is worked out at a size of its own, so that it looks the same in a thumbnail and in the tiles of a poster.
 * This is the geometric mean of that size's sides, in texels.
 */
const GLOW_SIDE = 384;
/** Halvings, of which the last is about as coarse as the whole picture is large. */
const LEVELS = 6;
const TRANSPARENT = [0, 0, 0, 0] as const;

interface Picture extends Size {
  readonly texture: RenderTexture;
}

function stepOf(wgsl: string, blend?: 'over') {
  const program = new Program({ shader: wgsl + COVER, blend });
  const bindings = new NamedBindings(program.shader);
  return (context: DrawContext, source: Picture, values: Record<string, number>, ...more: RenderTexture[]) => {
    const { x, y, width, height } = context.viewport;
    const sizes = { origin: [x, y], size: [width, height], sourceSize: [source.width, source.height] };
    const uniforms = bindings.uniforms(context, { ...sizes, ...values });
    context.draw({ program, count: 3, uniforms, textures: [source.texture, ...more] });
  };
}

const stepsOf = /* @__PURE__ */ perRenderer(() => ({
  extract: stepOf(EXTRACT),
  halve: stepOf(HALVE),
  widen: stepOf(WIDEN, 'over'),
  replace: stepOf(composeWgsl()),
  layOver: stepOf(composeWgsl(), 'over'),
}));

const borrow = (context: DrawContext, width: number, height: number): Picture => ({
  texture: borrowFittedTarget(context, width, height, 'rgba16float'),
  width,
  height,
});

function fill(context: DrawContext, { texture, width, height }: Picture, record: () => void, samples: 1 | 4 = 1): void {
  context.pass(texture, { clear: TRANSPARENT, samples, viewport: { x: 0, y: 0, width, height } }, record);
}

/**
 * Makes light that is brighter than white glow, as it does in a lens. The scene is drawn a second time for it, at a low
 * resolution.
 *
 * @example
 * scene.bloom = new Bloom({ strength: 0.3 });
 * scene.add(new Mesh(torusGeometry(), new PbrMaterial({ emissive: 'cyan', emissiveIntensity: 8 })));
 */
export class Bloom {
  /** The share of the light over the threshold that is spread out. Default 0.15. */
  strength: number;
  /** The linear light from which things glow. Default 1, which is white. */
  threshold: number;
  /** From 0, for a tight halo, to 1, for a haze over the whole picture. Default 0.6. */
  radius: number;

  constructor({ strength = 0.15, threshold = 1, radius = 0.6 }: BloomOptions = {}) {
    this.strength = strength;
    this.threshold = threshold;
    this.radius = radius;
  }

  /** @internal `drawScene` draws the scene plainly, to whichever pass is open when it is called. */
  draw(context: DrawContext, drawScene: () => DrawnView): void {
    const { strength, threshold, radius } = this;
    if (!(strength >= 0 && threshold >= 0 && radius >= 0 && radius <= 1)) {
      const given = `a strength of ${strength}, a threshold of ${threshold} and a radius of ${radius}`;
      fail('invalid-argument', `Bloom has ${given}. Use numbers from 0 up, and a radius of at most 1.`);
    }
    const { target, viewport, samples, pixelRatio } = context;
    const steps = stepsOf(context);
    const background = knownBackground(context);
    const scale = GLOW_SIDE / Math.sqrt(viewport.width * viewport.height);
    const [width, height] = [viewport.width, viewport.height].map((side) =>
      Math.min(context.maxTextureSize >> 1, Math.ceil(side * scale)),
    );
    const glow = borrow(context, width, height);
    const picture = borrowFittedTarget(context, target.width, target.height, target.format);
    context.pass(picture, { clear: background ?? TRANSPARENT, samples, viewport }, () => {
      jitterCameras(context, frameSample(context)?.jitter);
      const view = drawScene();
      const light = borrow(context, width, height);
      context.pixelRatio = pixelRatio * scale;
      fill(context, light, () => view.drawHighRange('bloom'), 4);
      context.pixelRatio = pixelRatio;
      fill(context, glow, () => steps.extract(context, light, { threshold }));
      this.#spread(context, glow, LEVELS);
    });
    (background ? steps.replace : steps.layOver)(context, glow, { share: strength }, picture);
  }

  /** Mixes a level with a blurred copy of itself, which has been treated the same way. That keeps the sum of its light. */
  #spread(context: DrawContext, level: Picture, halvings: number): void {
    if (halvings === 0) return;
    const { halve, widen } = stepsOf(context);
    const wider = borrow(context, Math.ceil(level.width / 2), Math.ceil(level.height / 2));
    fill(context, wider, () => halve(context, level, {}));
    this.#spread(context, wider, halvings - 1);
    // The sharpest level is left out, as the picture itself has that light.
    const share = halvings === LEVELS ? 1 : 0.9 * Math.sqrt(this.radius);
    const viewport = { x: 0, y: 0, width: level.width, height: level.height };
    context.pass(level.texture, { viewport }, () =>
      widen(context, { ...wider, width: level.width / 2, height: level.height / 2 }, { share }),
    );
  }
}
