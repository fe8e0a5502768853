import { randomUUID } from 'node:crypto';
import { basename, dirname } from 'node:path';
import { messageOf } from '@tercet/files/internal';
import type { Pixmap } from '@tercet/image';
import type { FrameRequest, Framing, Job, Values } from '@tercet/view/internal';
import type { Live, LiveState } from '../live/live.ts';
import { Watcher } from '../live/watcher.ts';
import type { RenderSettings } from '../settings.ts';
import { type HostCall, HostProcess, type Opened } from './host-process.ts';

export interface LiveFileOptions {
  readonly settings: RenderSettings;
  readonly watch: readonly string[];
  warn(text: string): void;
  printed?(text: string): void;
}

/** An input of `render` that is opened again whenever it changes. The last good version draws until another opens. */
export class LiveFile implements Live {
  state: LiveState = { version: '' };
  onUpdate: Live['onUpdate'] = () => {};
  readonly #input: string;
  readonly #options: LiveFileOptions;
  readonly #watcher: Watcher;
  #current: HostProcess | undefined;
  #opening: HostProcess | undefined;
  #reloading: Promise<unknown> | undefined;
  /** This process is started in advance, so that a save does not wait for Node and the renderer to start. */
  #spare: HostProcess | undefined;
  #closed = false;

  constructor(input: string, options: LiveFileOptions) {
    this.#input = input;
    this.#options = options;
    this.#watcher = new Watcher(options.watch, () => this.reload());
    this.#watcher.add(input);
  }

  /** Opens the file again. It resolves with what went wrong, if anything did. */
  reload(version: string = randomUUID()): Promise<unknown> {
    this.#reloading = this.#open(version);
    return this.#reloading;
  }

  draw(request: FrameRequest, job: Job): Promise<Pixmap> {
    return this.#call({ type: 'draw', request }, job);
  }

  frame(request: FrameRequest, job: Job): Promise<Framing> {
    return this.#call({ type: 'frame', request }, job);
  }

  normalize(name: string, text: string): Promise<string | undefined> {
    return this.#call({ type: 'normalize', name, text });
  }

  react(name: string, values: Values): Promise<Values> {
    return this.#call({ type: 'react', name, values });
  }

  close(): void {
    this.#closed = true;
    this.#watcher.close();
    for (const host of [this.#current, this.#opening, this.#spare]) host?.end();
  }

  /** Calls the current version. If a newer one replaces it meanwhile, that one is called. */
  async #call<Result>(call: HostCall, job?: Job): Promise<Result> {
    for (;;) {
      // After a crash or an endless loop, the file gets another process.
      if (!this.#current?.alive) await (this.#opening ? this.#reloading : this.reload(this.state.version));
      const host = this.#current;
      if (!host?.alive) throw new Error(this.state.error ?? `${this.#input} is being opened`);
      try {
        return await host.call<Result>(call, job);
      } catch (error) {
        if (host === this.#current) throw error;
      } finally {
        this.#prepareSpare();
      }
    }
  }

  #start(): HostProcess {
    return new HostProcess(this.#input, this.#options.settings, {
      read: (path, stamp) => this.#watcher.add(path, stamp),
      stale: () => this.onUpdate('stale'),
      thrown: (error) => this.#publish({ ...this.state, error: messageOf(error) }),
      printed: this.#options.printed,
    });
  }

  #prepareSpare(): void {
    if (!this.#closed) this.#spare ??= this.#start();
  }

  #publish(state: LiveState): void {
    this.state = state;
    this.onUpdate(state);
  }

  async #open(version: string): Promise<unknown> {
    if (this.#closed) return undefined;
    const host = this.#spare?.alive ? this.#spare : this.#start();
    this.#opening?.end();
    [this.#opening, this.#spare] = [host, undefined];
    const folder = dirname(this.#input);
    this.#publish({ ...this.state, opening: basename(this.#input) });
    try {
      // It opens with the file's own values. Those that the user has edited come with each request.
      const { info, warnings } = await host.call<Opened>({ type: 'open' });
      const earlier = this.#current;
      [this.#current, this.#opening] = [host, undefined];
      earlier?.end();
      this.#watcher.remove(folder);
      for (const warning of warnings) this.#options.warn(warning);
      this.#publish({ version, info, warnings });
      return undefined;
    } catch (error) {
      host.end();
      if (host !== this.#opening) return this.#reloading;
      this.#opening = undefined;
      // The cause may be a file that is not there yet.
      this.#watcher.add(folder);
      this.#prepareSpare();
      if (!this.#closed) this.#publish({ ...this.state, opening: undefined, error: messageOf(error) });
      return error;
    }
  }
}
