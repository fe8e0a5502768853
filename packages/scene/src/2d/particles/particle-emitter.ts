import { checkChoice, fail } from '@tercet/commands/internal';
import type { Rectangle } from '@tercet/math';
import { type Color, parseColor } from '@tercet/math';
import { type Affine, multiply, scaleOf } from '../../plane/affine.ts';
import { Extent } from '../../plane/extent.ts';
import { Node2D, type Node2DOptions } from '../node/node-2d.ts';
import type { Painter } from '../node/painter.ts';
import { invert, multiplyTints, Placement, WHITE } from '../paint/placement.ts';
import { regionOf, type SpriteImage } from '../paint/texture-region.ts';
import { ANGLE, BORN, LIFE, ParticlePool, SIZE, SPEED_X, SPEED_Y, SPIN, X, Y } from './particle-pool.ts';

/** A number, or a least and a greatest value between which each particle picks its own at random. */
export type ParticleRange = number | readonly [least: number, most: number];

const SETTINGS = [
  ...(['rate', 'life', 'speed', 'angle', 'spin', 'size', 'area', 'gravity'] as const),
  ...(['scaleOverLife', 'alphaOverLife', 'colorOverLife'] as const),
];

export interface ParticleEmitterOptions
  extends Node2DOptions,
    Partial<Pick<ParticleEmitter, (typeof SETTINGS)[number] | 'space'>> {
  /** A whole number. Default 1. */
  readonly seed?: number;
  /** The time at which it starts. Default 0. With one below 0, it is under way in the first frame. */
  readonly start?: number;
  /** Seconds for which it emits. Default `Infinity`. */
  readonly duration?: number;
  /** How many it emits at once at the start. Default 0. */
  readonly burst?: number;
  /** The most particles at a time. Beyond it, the oldest go early. Default 10,000. */
  readonly capacity?: number;
}

const MIDDLE = { anchorX: 0.5, anchorY: 0.5 };
const LOCAL = /* @__PURE__ */ new Placement();

/**
 * A random number from 0 to 1, from the finaliser of MurmurHash3. No particle's numbers depend on those of earlier
 * ones.
 */
function random(seed: number, particle: number, draw: number): number {
  let hash = Math.imul(seed, 0x9e3779b1) ^ Math.imul(particle, 0x27d4eb2d) ^ Math.imul(draw + 1, 0x165667b1);
  hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
  return ((hash ^ (hash >>> 16)) >>> 0) / 2 ** 32;
}

const within = (range: ParticleRange, share: number) =>
  typeof range === 'number' ? range : range[0] + (range[1] - range[0]) * share;

/** Interpolates between evenly spaced values. If there are none, the result is 1. */
function along(stops: readonly number[], share: number): number {
  if (stops.length < 2) return stops[0] ?? 1;
  const place = share * (stops.length - 1);
  const first = Math.min(Math.floor(place), stops.length - 2);
  return stops[first] + (stops[first + 1] - stops[first]) * (place - first);
}

const byteAlong = (stops: readonly number[], share: number) => (255 * along(stops, share) + 0.5) | 0;
const clamped = (value: number) => Math.min(1, Math.max(0, value));

/**
 * Particles that follow the `time` given to `render`. The same seed and time give the same picture at any frame rate,
 * and an earlier time starts it again.
 *
 * @example
 * const sparks = new ParticleEmitter(dot, { rate: 200, speed: [40, 120], gravity: [0, 200], alphaOverLife: [1, 0] });
 */
export class ParticleEmitter extends Node2D {
  /** Particles a second. Default 50. */
  rate = 50;
  /** Seconds. Default 1. */
  life: ParticleRange = 1;
  /** Units a second. Default 100. */
  speed: ParticleRange = 100;
  /** The direction, in radians clockwise from the right. By default, any. */
  angle: ParticleRange = [0, 2 * Math.PI];
  /** Radians a second. */
  spin: ParticleRange = 0;
  /** Multiplies the size of the picture. */
  size: ParticleRange = 1;
  /** The area in which particles are born. By default it is the emitter's origin. */
  area: Rectangle | undefined;
  /** Units a second squared, in the particles' space. */
  gravity: readonly [x: number, y: number] = [0, 0];
  /** Each of these three lists holds evenly spaced values from a particle's birth to its death. */
  scaleOverLife: readonly number[] = [];
  alphaOverLife: readonly number[] = [];
  image: SpriteImage;
  /** Whether particles move with the emitter, as by default, or stay where in the world they were born. */
  readonly space: 'local' | 'world';
  readonly #plan: Required<Pick<ParticleEmitterOptions, 'seed' | 'start' | 'duration' | 'burst'>>;
  readonly #pool: ParticlePool;
  #colors: readonly Color[] = [];
  #channels: number[][] = [[], [], [], []];
  #time = -Infinity;
  #births = 0;
  #waiting = 0;
  /** The stream of particles: when it began, at which rate, and how many it has given. */
  #stream = { since: 0, rate: 0, given: 0 };
  /** The emitter's transform at `#time`, and its transform now. */
  readonly #before = new Placement();
  readonly #now = new Placement();
  readonly #at = new Placement();

  constructor(image: SpriteImage, options: ParticleEmitterOptions = {}) {
    super(options);
    const { seed = 1, start = 0, duration = Infinity, burst = 0, capacity = 10_000, space = 'local' } = options;
    checkChoice('space', space, ['local', 'world']);
    if (!(Number.isInteger(capacity) && capacity > 0 && Number.isFinite(start))) {
      fail('invalid-argument', 'An emitter needs a whole capacity from 1 up, and a finite start.');
    }
    regionOf(image);
    this.image = image;
    this.space = space;
    this.#plan = { seed, start, duration, burst };
    this.#pool = new ParticlePool(capacity);
    for (const key of SETTINGS) if (options[key] !== undefined) Object.assign(this, { [key]: options[key] });
  }

  get colorOverLife(): readonly Color[] {
    return this.#colors;
  }

  set colorOverLife(colors: readonly Color[]) {
    const parsed = colors.map((color) => parseColor(color));
    this.#channels = this.#channels.map((_, channel) => parsed.map((color) => clamped(color[channel])));
    this.#colors = [...colors];
    this.invalidate();
  }

  /** The number of particles that were alive when it was last drawn. */
  get count(): number {
    let count = 0;
    this.#forEach(LOCAL, () => count++);
    return count;
  }

  /** Emits a number of particles at once, when the emitter is next drawn. */
  emit(count: number): void {
    this.#waiting += count;
    this.invalidate();
  }

  override paint(painter: Painter): void {
    this.#advance(painter.time);
    const { placement, list } = painter;
    const space = this.space === 'local' ? placement : multiply(placement, invert(this.#now), new Placement());
    const region = regionOf(this.image);
    const [red, green, blue, opacity] = this.#channels;
    const at = this.#at.copy(placement as Placement);
    this.#forEach(space, (share) => {
      const tint = red.length
        ? (byteAlong(red, share) << 16) | (byteAlong(green, share) << 8) | byteAlong(blue, share)
        : WHITE;
      at.tint = multiplyTints(placement.tint, tint);
      at.alpha = placement.alpha * clamped(along(this.alphaOverLife, share)) * along(opacity, share);
      list.addQuad(at, region, MIDDLE);
    });
  }

  /** Around the particles as they were last drawn. */
  override contentBounds(): Rectangle | undefined {
    const { width, height } = regionOf(this.image);
    const quad = { x: -width / 2, y: -height / 2, width, height };
    const extent = new Extent();
    this.#forEach(this.space === 'local' ? LOCAL : invert(this.worldTransform), () => extent.add(quad, this.#at));
    return extent.isEmpty ? undefined : extent.rectangle;
  }

  /**
   * For each living particle, sets `#at` to its transform and calls `visit` with the share of its life that has passed.
   */
  #forEach(space: Affine, visit: (share: number) => void): void {
    const pool = this.#pool;
    const { values } = pool;
    const [pullX, pullY] = this.gravity;
    const at = this.#at;
    for (let i = 0; i < pool.length; i++) {
      const from = pool.offsetOf(i);
      const age = Math.max(0, this.#time - values[from + BORN]);
      if (!(age < values[from + LIFE])) continue;
      const share = age / values[from + LIFE];
      const size = values[from + SIZE] * along(this.scaleOverLife, share);
      const angle = values[from + ANGLE] + values[from + SPIN] * age;
      at.a = at.d = size * Math.cos(angle);
      at.b = size * Math.sin(angle);
      at.c = -at.b;
      at.x = values[from + X] + (values[from + SPEED_X] + 0.5 * pullX * age) * age;
      at.y = values[from + Y] + (values[from + SPEED_Y] + 0.5 * pullY * age) * age;
      multiply(space, at, at);
      visit(share);
    }
  }

  #advance(time: number): void {
    const { start, duration, burst } = this.#plan;
    const pool = this.#pool;
    if (!Number.isFinite(time)) fail('invalid-argument', `Particles need a finite time, not ${time}.`);
    if (!(this.rate >= 0 && this.rate < Infinity)) fail('invalid-argument', `rate is ${this.rate}. Use 0 or more.`);
    if (time < this.#time) {
      this.#time = -Infinity;
      this.#births = pool.length = 0;
    }
    this.#before.copy(this.#now);
    if (this.space === 'world') multiply(LOCAL, this.worldTransform, this.#now);
    if (this.#time < start) this.#stream = { since: start, rate: this.rate, given: 0 };
    else if (this.rate !== this.#stream.rate) this.#changeRate();
    pool.retire(time);
    if (this.#time < start && time >= start) this.#bear(burst, 0, () => start, time);
    const { since, rate, given } = this.#stream;
    const due = Math.max(
      given,
      Math.min(Math.floor((time - since) * rate) + 1, Math.ceil((start + duration - since) * rate)),
    );
    if (due > given) {
      const longest = Math.max(within(this.life, 0), within(this.life, 1));
      const dead = Math.floor((time - longest - since) * rate) - given;
      this.#bear(due - given, dead, (i) => since + (given + i) / rate, time);
      this.#stream.given = due;
    }
    this.#bear(this.#waiting, 0, () => time, time);
    this.#waiting = 0;
    this.#time = time;
  }

  /** The progress towards the next particle is kept, so that a rate which changes in every frame still adds up. */
  #changeRate(): void {
    const { since, rate, given } = this.#stream;
    const wait = rate > 0 ? given - (this.#time - since) * rate : 0;
    this.#stream = { since: this.#time + (this.rate > 0 ? clamped(wait) / this.rate : 0), rate: this.rate, given: 0 };
  }

  /** Adds `count` particles, but skips the first `dead` and those that the pool could not keep. */
  #bear(count: number, dead: number, birthOf: (index: number) => number, time: number): void {
    const pool = this.#pool;
    const { seed } = this.#plan;
    const { area } = this;
    const [before, now] = [this.#before, this.#now];
    const whole = Number.isFinite(count) ? Math.max(0, Math.floor(count)) : 0;
    const kept = Math.min(whole - Math.max(0, dead), pool.capacity);
    for (let left = kept; left > 0; left--) {
      const number = this.#births + whole - left;
      const born = birthOf(whole - left);
      const to = pool.add();
      const { values } = pool;
      const angle = within(this.angle, random(seed, number, 0));
      const speed = within(this.speed, random(seed, number, 1));
      const x = area ? area.x + area.width * random(seed, number, 2) : 0;
      const y = area ? area.y + area.height * random(seed, number, 3) : 0;
      // An emitter that moved since the last frame leaves its particles along the way.
      const back = (time - born) / (time - this.#time) || 0;
      values[to + BORN] = born;
      values[to + LIFE] = within(this.life, random(seed, number, 4));
      values[to + X] = now.a * x + now.c * y + now.x + (before.x - now.x) * back;
      values[to + Y] = now.b * x + now.d * y + now.y + (before.y - now.y) * back;
      values[to + SPEED_X] = speed * (now.a * Math.cos(angle) + now.c * Math.sin(angle));
      values[to + SPEED_Y] = speed * (now.b * Math.cos(angle) + now.d * Math.sin(angle));
      values[to + ANGLE] = Math.atan2(now.b, now.a);
      values[to + SPIN] = within(this.spin, random(seed, number, 5));
      values[to + SIZE] = within(this.size, random(seed, number, 6)) * scaleOf(now);
    }
    this.#births += whole;
  }
}
