import type { Pixmap } from '@tercet/image';
import { Orbit, type OrbitPose, samePose } from '../navigation/orbit.ts';
import { atScale, type Changes, fitted, type Point } from '../navigation/plane.ts';
import { ParameterSet } from '../parameters/parameter-set.ts';
import { BOUNDS, isMeasured, isNumeric, measuredOf, type Values } from '../parameters/spec.ts';
import { nearest, same } from '../parameters/values.ts';
import { Emitter } from './emitter.ts';
import type { SessionEvents } from './events.ts';
import { Presenter, type Screen } from './presenter.ts';
import { Scheduler } from './scheduler.ts';
import { FIRST_SETTINGS, type Settings } from './settings.ts';
import {
  type Backdrop,
  type FrameRequest,
  isPaint,
  type Job,
  type Paint,
  PLAIN_LOOK,
  type Remarks,
  type Source,
  type SourceInfo,
} from './source.ts';

/** Radians a second. */
const SPIN = 0.8;
/** Seconds. A longer gap, as when a tab was hidden, does not count. */
const LONGEST_STEP = 1;
/** The longest side of a picture, in pixels. Every backend can draw that. */
export const LARGEST_SIDE = 8192;

/** The state of a view, apart from how it is shown and what moves it. It draws whenever that state changes. */
export class Session extends Emitter<SessionEvents> {
  /** In CSS pixels. Nothing is drawn while it is empty. */
  size = { width: 0, height: 0, pixelRatio: 1 };
  /** Seconds of animation. */
  time = 0;
  /** How many times the picture is repeated across the screen and down it, each the smaller for that. */
  copies = 1;
  parameters = new ParameterSet();
  orbit: Orbit | undefined;
  remarks: Remarks = {};
  /** Whether the screen is a terminal's. */
  readonly isCoarse: boolean;
  #source: Source | undefined;
  /** The values that the source starts with. */
  #first: Values = {};
  #settings = FIRST_SETTINGS;
  /** The last home that the orbit was given here. If it has another, a program has chosen that one. */
  #home: OrbitPose | undefined;
  /** Whether the content is to be measured before the next frame. */
  #reframing = false;
  #pointer: Point = [0, 0];
  #revision = 0;
  /** Whether the session itself is making changes that belong to the frame which it is starting. */
  #preparing = false;
  /** What an `onChange` threw. It is reported after each frame, until the next change. */
  #fault: { readonly error: unknown } | undefined;
  #lastTick: number | undefined;
  readonly #viewer = Math.random();
  readonly #presenter: Presenter;
  readonly #scheduler: Scheduler;

  constructor(screen: Screen) {
    super();
    this.isCoarse = screen.coarse === true;
    this.#presenter = new Presenter(screen);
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

  get backdrop(): Backdrop {
    return this.#settings.backdrop ?? this.info.backdrop ?? 'dark';
  }

  /** The part of the screen that the picture covers, in CSS pixels. */
  get picture(): { x: number; y: number; width: number; height: number } {
    const { width, height } = this.size;
    const [ownWidth, ownHeight] = this.info.size ?? [width, height];
    const aspect = this.#presenter.ownAspect ?? ownWidth / ownHeight;
    const [across, down] = [Math.min(width, height * aspect), Math.min(height, width / aspect)];
    return { x: (width - across) / 2, y: (height - down) / 2, width: across, height: down };
  }

  /** The values as they are drawn with: where units are square, the bounds are widened to the picture's shape. */
  get values(): Values {
    const { values } = this.parameters;
    const { width, height } = this.picture;
    const { keepAspect, scale, size = [width, height] } = this.info;
    if (scale && !this.isCoarse && BOUNDS.every((name) => values[name] === this.#first[name]))
      return { ...values, ...atScale(values, size, scale) };
    return keepAspect ? { ...values, ...fitted(values, width / height) } : values;
  }

  /** The values that differ from those which the source starts with, apart from those that the view fills in. */
  get edits(): Values {
    const isFilledIn = (name: string) =>
      isMeasured(name, this.parameters.specs.get(name)) || (name === 'time' && this.info.animated);
    const edited = Object.entries(this.parameters.values).filter(([name, is]) => !same(is, this.#first[name]));
    return Object.fromEntries(edited.filter(([name]) => !isFilledIn(name)));
  }

  /** Forgets the source, and all that the user has done to it. */
  clear(): void {
    this.#source = this.orbit = this.#fault = undefined;
    this.#presenter.forget();
    this.#setRemarks({});
    this.parameters = new ParameterSet();
    this.time = 0;
    this.#settings = { ...this.#settings, look: PLAIN_LOOK, spinning: false, aiming: false };
    this.emit('source', undefined);
  }

  /** Shows a source. The user's changes and a framed camera are kept, so that the view does not jump after an edit. */
  open(source: Source): void {
    const { orbit, framed, fixedResolution, size, dragResolution = 'auto', firstResolution = 1 } = source.info;
    const fittedBounds = framed && this.info.framed && !this.orbit ? BOUNDS : [];
    const kept = { ...this.edits, ...Object.fromEntries(fittedBounds.map((name) => [name, this.values[name]])) };
    const before = this.orbit;
    // Listeners hear nothing until the source, its parameters and its camera are all in place.
    const parameters = new ParameterSet(source.info.parameters);
    const changed = () => parameters === this.parameters && this.#changed();
    this.#first = parameters.values;
    parameters.restore(kept);
    parameters.on('change', changed);
    this.#home = orbit?.home;
    this.orbit = orbit && new Orbit(orbit.home, changed);
    if (before && (framed || !samePose(before.pose, before.home))) this.orbit?.set(before.pose);
    this.parameters = parameters;
    this.#source = source;
    source.onStale = () => this.#scheduler.request(true);
    const hasDrafts = !(fixedResolution || size || this.isCoarse);
    this.#scheduler.dragResolution = hasDrafts ? dragResolution : 1;
    this.#scheduler.firstResolution = hasDrafts ? firstResolution : 1;
    this.#setRemarks({});
    this.emit('source', undefined);
    this.invalidate();
  }

  /** Puts every parameter and the camera back to where the source starts them. */
  revert(): void {
    this.parameters.restore(this.#first);
    if (this.info.orbit) this.orbit?.set(this.info.orbit.home);
  }

  /** Frames the content as it is at the next frame, if the source can measure it. */
  reframe(): void {
    if (!this.#source?.frame || this.orbit?.home !== this.#home) return;
    this.#reframing = true;
    this.#scheduler.request();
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

  /** Sets a parameter from text that the user has typed, and tells `done` whether the text was good. */
  enter(name: string, text: string, done: (isGood: boolean) => void): void {
    const { parameters } = this;
    const set = (read: string | undefined) =>
      done(read !== undefined && this.attempt(() => parameters.setText(name, read)) !== false);
    const asked = parameters.specs.get(name)?.type === 'custom' && this.#source?.normalize?.(name, text);
    if (asked) asked.then(set, (error) => this.report(error));
    else set(text);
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

  /** Draws the present state once, at a multiple of the screen's resolution, and does not show it. */
  drawAt(scale: number): Promise<Pixmap | Paint> {
    return this.#scheduler.between(() => {
      if (!this.#source) throw new Error('The view has no picture yet');
      const request = this.#prepare(() => this.#request(scale));
      return this.#source.draw(request, { signal: new AbortController().signal, partial() {} });
    });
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

  /** Makes changes that belong to the frame which is starting, and so ask for no other. */
  #prepare<Result>(changes: () => Result): Result {
    this.#preparing = true;
    try {
      return changes();
    } finally {
      this.#preparing = false;
    }
  }

  #setRemarks(remarks: Remarks): void {
    this.remarks = remarks;
    this.emit('remarks', remarks);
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
      viewer: this.#viewer,
    };
  }

  async #applyFraming(source: Source, request: FrameRequest, job: Job): Promise<void> {
    const { pose, bounds } = (await source.frame?.(request, job)) ?? {};
    const { orbit, values } = this;
    this.#reframing = false;
    // A move that the user has made meanwhile comes first.
    const hasMoved = orbit?.pose !== request.pose || BOUNDS.some((name) => values[name] !== request.values[name]);
    if (source !== this.#source || hasMoved) return;
    if (orbit && pose) orbit.home = this.#home = pose;
    this.#prepare(() => (orbit ? orbit.reset() : this.drive(bounds ?? {})));
  }

  async #draw(scale: number, signal: AbortSignal): Promise<void> {
    const source = this.#source;
    if (!source || !(this.size.width > 0 && this.size.height > 0)) return;
    const start = performance.now();
    const goesOn = this.#prepare(() => this.#tick(start));
    let request = this.#prepare(() => this.#request(scale));
    const isWanted = () => !signal.aborted && source === this.#source;
    const job: Job = {
      signal,
      partial: (image: Pixmap) => isWanted() && this.#presenter.showPart(image, request),
      remark: (remarks) => source === this.#source && this.#setRemarks({ ...this.remarks, ...remarks }),
    };
    // An animation is always drawing, so it counts as busy only until its first picture.
    this.emit('busy', !goesOn || !this.#presenter.hasShown);
    try {
      if (this.#reframing) {
        await this.#applyFraming(source, request, job);
        request = this.#prepare(() => this.#request(scale));
      }
      const picture = await source.draw(request, job);
      if (source !== this.#source) return;
      await this.#presenter.showWhole(picture, request);
      const { width, height } = isPaint(picture) ? request : picture;
      const milliseconds = performance.now() - start;
      this.emit('frame', { width, height, milliseconds, rate: this.#presenter.rate, draft: scale < 1 });
      if (this.#fault) this.emit('error', this.#fault.error);
      if (goesOn) this.#scheduler.request(true);
    } catch (error) {
      if (!isWanted()) return;
      this.#reframing = false;
      this.#presenter.retractPart(request);
      this.emit('error', error);
      if (goesOn) this.#scheduler.requestLater();
    } finally {
      this.emit('busy', false);
    }
  }
}
