import type { Pixmap } from '@tercet/image';
import { Orbit, samePose } from '../navigation/orbit.ts';
import { type Changes, fitted, type Point } from '../navigation/plane.ts';
import { ParameterSet } from '../parameters/parameter-set.ts';
import { BOUNDS, isMeasured, isNumeric, measuredOf, type Values } from '../parameters/spec.ts';
import { nearest, same } from '../parameters/values.ts';
import { Scheduler } from './scheduler.ts';
import {
  type FrameRequest,
  isPaint,
  type Look,
  type Paint,
  PLAIN_LOOK,
  type Source,
  type SourceInfo,
} from './source.ts';

/** Where a session's pictures go: a page or a terminal. */
export interface Screen {
  /** Resolves when the picture is there to see. */
  show(picture: Pixmap | Paint, request: FrameRequest): Promise<void> | void;
  nextFrame(): Promise<void>;
  /** Whether it has so few pixels that a draft would show nothing. */
  readonly coarse?: boolean;
}

/** The settings that keys change. */
export interface Settings {
  readonly look: Look;
  /** The share of the screen's pixels on each side. */
  readonly resolution: number;
  readonly playing: boolean;
  readonly spinning: boolean;
  /** Whether rotating moves the lamp in place of the camera. */
  readonly aiming: boolean;
  readonly showsRate: boolean;
  readonly showsHelp: boolean;
}

export interface FrameReport {
  /** In pixels. */
  readonly width: number;
  readonly height: number;
  /** From the request until the picture was shown. */
  readonly milliseconds: number;
  /** Frames in the last second. */
  readonly rate: number;
  /** Whether it was made smaller for a drag. */
  readonly draft: boolean;
}

export interface SessionEvents {
  frame: FrameReport;
  error: unknown;
  busy: boolean;
  /** Parameters, the pose or settings have changed. */
  change: undefined;
  /** There is another source, and perhaps other parameters. */
  source: undefined;
  /** The user has asked for the picture to be saved. */
  save: undefined;
}

/** Radians a second. */
const SPIN = 0.8;
/** Seconds. A longer gap, as when a tab was hidden, does not count. */
const LONGEST_STEP = 1;
/** The longest side of a picture, in pixels. Every backend can draw that. */
export const LARGEST_SIDE = 8192;

/** The state of a view, apart from how it is shown and what moves it. It draws whenever that state changes. */
export class Session {
  /** In CSS pixels. Nothing is drawn while it is empty. */
  size = { width: 0, height: 0, pixelRatio: 1 };
  /** Seconds of animation. */
  time = 0;
  /** How many times the picture is repeated across the screen and down it, each the smaller for that. */
  copies = 1;
  parameters = new ParameterSet();
  orbit: Orbit | undefined;
  /** Width over height of the last picture, if it came in another shape than was asked for. */
  #ownAspect: number | undefined;
  #source: Source | undefined;
  #settings: Settings = {
    look: PLAIN_LOOK,
    resolution: 1,
    playing: true,
    spinning: false,
    aiming: false,
    showsRate: false,
    showsHelp: false,
  };
  #pointer: Point = [0, 0];
  #revision = 0;
  /** Whether the session itself is making changes that belong to the frame which it is starting. */
  #preparing = false;
  /** What an `onChange` threw. It is reported after each frame, until the next change. */
  #fault: { readonly error: unknown } | undefined;
  #lastTick: number | undefined;
  #shownAt: number[] = [];
  readonly #screen: Screen;
  readonly #scheduler: Scheduler;
  readonly #listeners: { [Name in keyof SessionEvents]?: Set<(event: SessionEvents[Name]) => void> } = {};

  constructor(screen: Screen) {
    this.#screen = screen;
    this.#scheduler = new Scheduler({
      draw: (scale, signal) => this.#draw(scale, signal),
      nextFrame: () => screen.nextFrame(),
    });
  }

  get info(): SourceInfo {
    return this.#source?.info ?? { parameters: {}, modes: [], toggles: [] };
  }

  get settings(): Settings {
    return this.#settings;
  }

  /** The part of the screen that the picture covers, in CSS pixels. */
  get picture(): { x: number; y: number; width: number; height: number } {
    const { width, height } = this.size;
    const [ownWidth, ownHeight] = this.info.size ?? [width, height];
    const aspect = this.#ownAspect ?? ownWidth / ownHeight;
    const [across, down] = [Math.min(width, height * aspect), Math.min(height, width / aspect)];
    return { x: (width - across) / 2, y: (height - down) / 2, width: across, height: down };
  }

  /** The values as they are drawn with: where units are square, the bounds are widened to the picture's shape. */
  get values(): Values {
    const { values } = this.parameters;
    const { width, height } = this.picture;
    return this.info.keepAspect ? { ...values, ...fitted(values, width / height) } : values;
  }

  /** The values that differ from those which the source starts with, apart from those that the view fills in. */
  get edits(): Values {
    const first = new ParameterSet(this.info.parameters).values;
    const isFilledIn = (name: string) =>
      isMeasured(name, this.parameters.specs.get(name)) || (name === 'time' && this.info.animated);
    const edited = Object.entries(this.parameters.values).filter(([name, is]) => !same(is, first[name]));
    return Object.fromEntries(edited.filter(([name]) => !isFilledIn(name)));
  }

  on<Name extends keyof SessionEvents>(name: Name, listener: (event: SessionEvents[Name]) => void): () => void {
    const listeners = (this.#listeners[name] ?? new Set()) as Set<typeof listener>;
    Object.assign(this.#listeners, { [name]: listeners.add(listener) });
    return () => listeners.delete(listener);
  }

  emit<Name extends keyof SessionEvents>(name: Name, event: SessionEvents[Name]): void {
    for (const listener of this.#listeners[name] ?? []) listener(event);
  }

  /** Forgets the source, and all that the user has done to it. */
  clear(): void {
    this.#source = this.orbit = this.#ownAspect = this.#fault = undefined;
    this.parameters = new ParameterSet();
    this.time = 0;
    this.#settings = { ...this.#settings, look: PLAIN_LOOK, spinning: false, aiming: false };
    this.emit('source', undefined);
  }

  /** Shows a source. The user's changes and a framed camera are kept, so that the view does not jump after an edit. */
  open(source: Source): void {
    const { orbit, framed, fixedResolution, size, dragResolution = 'auto' } = source.info;
    const fittedBounds = framed && this.info.framed ? BOUNDS : [];
    const kept = { ...this.edits, ...Object.fromEntries(fittedBounds.map((name) => [name, this.values[name]])) };
    const before = this.orbit;
    const parameters = new ParameterSet(source.info.parameters);
    parameters.restore(kept);
    parameters.on('change', () => parameters === this.parameters && this.#changed());
    this.parameters = parameters;
    this.orbit = orbit && new Orbit(orbit.home, () => this.#changed());
    if (before && (framed || !samePose(before.pose, before.home))) this.orbit?.set(before.pose);
    this.#source = source;
    source.onStale = () => this.#scheduler.request(true);
    this.#scheduler.dragResolution = fixedResolution || size || this.#screen.coarse ? 1 : dragResolution;
    this.emit('source', undefined);
    this.invalidate();
  }

  /** Puts every parameter and the camera back to where the source starts them. */
  revert(): void {
    const { parameters, orbit } = this.info;
    this.parameters.restore(new ParameterSet(parameters).values);
    if (orbit) this.orbit?.set(orbit.home);
  }

  resize(width: number, height: number, pixelRatio = 1): void {
    const { size } = this;
    if (width === size.width && height === size.height && pixelRatio === size.pixelRatio) return;
    this.size = { width, height, pixelRatio };
    this.#changed();
  }

  configure(changes: Partial<Settings>): void {
    this.#settings = { ...this.#settings, ...changes };
    if (changes.look || changes.resolution || changes.playing || changes.spinning) this.#changed();
    else this.emit('change', undefined);
  }

  /** Sets numeric parameters by name, each to the nearest value that it allows. Unknown names are ignored. */
  drive(numbers: Changes): void {
    const present = Object.entries(numbers).flatMap(([name, value]) => {
      const spec = this.parameters.specs.get(name);
      return isNumeric(spec) && Number.isFinite(value) ? [[name, nearest(spec, value)]] : [];
    });
    if (present.length > 0) this.attempt(() => this.parameters.set(Object.fromEntries(present)));
  }

  /** Runs what may call the user's `onChange`, and reports an error in that as one of the view's. */
  attempt<Result>(action: () => Result): Result | undefined {
    try {
      return action();
    } catch (error) {
      this.report(error);
      return undefined;
    }
  }

  /** Shows an error until the next change. */
  report(error: unknown): void {
    this.#fault = { error };
    this.emit('error', error);
  }

  /** Notes where the pointer is, as shares of the picture. */
  point(at: Point): void {
    this.#pointer = at;
    if (!['mouseX', 'mouseY'].some((name) => isMeasured(name, this.parameters.specs.get(name)))) return;
    this.moving();
    this.#changed();
  }

  moving(): void {
    this.#scheduler.moving();
  }

  /** Draws again, using nothing that was kept. */
  invalidate(): void {
    this.#revision++;
    this.#changed();
  }

  /** Draws again. */
  redraw(): void {
    this.#scheduler.request(true);
  }

  idle(): Promise<void> {
    return this.#scheduler.idle();
  }

  dispose(): void {
    this.#scheduler.stop();
    this.#source = undefined;
  }

  #changed(): void {
    if (!this.#preparing) {
      this.#fault = undefined;
      this.#scheduler.request();
    }
    this.emit('change', undefined);
  }

  /** Advances the animation and the spin, and returns whether either is running. */
  #tick(now: number): boolean {
    const seconds = Math.min(LONGEST_STEP, (now - (this.#lastTick ?? now)) / 1000);
    const plays = this.#settings.playing && this.info.animated === true;
    const spins = this.#settings.spinning && this.orbit !== undefined;
    if (plays) {
      this.time += seconds;
      this.drive({ time: this.time });
    }
    if (spins) this.orbit?.rotate(-SPIN * seconds, 0);
    this.#lastTick = plays || spins ? now : undefined;
    return plays || spins;
  }

  #request(scale: number): FrameRequest {
    const own = this.info.size;
    const size = own ? { width: own[0], height: own[1] } : this.size;
    const wanted = own ? 1 : (this.size.pixelRatio * this.#settings.resolution * scale) / this.copies;
    const pixelRatio = Math.min(wanted, LARGEST_SIDE / Math.max(size.width, size.height));
    const [width, height] = [size.width, size.height].map((side) => Math.max(1, Math.round(side * pixelRatio)));
    const [mouseX, mouseY] = [Math.floor(this.#pointer[0] * width), Math.floor(this.#pointer[1] * height)];
    this.drive(measuredOf(this.parameters.specs, { width, height, mouseX, mouseY }));
    const { values, time, orbit, settings } = this;
    return {
      values,
      width,
      height,
      pixelRatio,
      time,
      pose: orbit?.pose,
      look: settings.look,
      revision: this.#revision,
    };
  }

  async #draw(scale: number, signal: AbortSignal): Promise<void> {
    const source = this.#source;
    if (!source || !(this.size.width > 0 && this.size.height > 0)) return;
    const start = performance.now();
    this.#preparing = true;
    const goesOn = this.#tick(start);
    const request = this.#request(scale);
    this.#preparing = false;
    const show = (picture: Pixmap | Paint) => {
      const asked = isPaint(picture) || (picture.width === request.width && picture.height === request.height);
      this.#ownAspect = asked ? undefined : picture.width / picture.height;
      return this.#screen.show(picture, request);
    };
    // An animation is always drawing, so it shows no busy indicator.
    this.emit('busy', !goesOn);
    try {
      const partial = (image: Pixmap) => void (signal.aborted || show(image));
      const picture = await source.draw(request, { signal, partial });
      if (source !== this.#source) return;
      await show(picture);
      const now = performance.now();
      this.#shownAt = [...this.#shownAt.filter((at) => at > now - 1000), now];
      const { width, height } = isPaint(picture) ? request : picture;
      this.emit('frame', { width, height, milliseconds: now - start, rate: this.#shownAt.length, draft: scale < 1 });
      if (this.#fault) this.emit('error', this.#fault.error);
      if (goesOn) this.#scheduler.request(true);
    } catch (error) {
      if (!signal.aborted && source === this.#source) this.emit('error', error);
    } finally {
      this.emit('busy', false);
    }
  }
}
