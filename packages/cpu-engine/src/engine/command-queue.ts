import { type Engine, type Launch, stopEngine } from '../host/engine.ts';
import { begin, type Command } from './commands.ts';

export interface CommandQueueOptions {
  /** The seconds that the threads may spend on one launch. */
  readonly timeout: number;
  /** Called once if work passes the time limit or fails. The engine has then stopped, and no later command runs. */
  onLost(reason: string): void;
}

/** Runs commands in order without blocking, and stops the engine if one fails or does not end. */
export class CommandQueue {
  readonly #engine: Engine;
  readonly #options: CommandQueueOptions;
  readonly #commands: (Command | undefined)[] = [];
  #next = 0;
  /** What remains of the pass that is under way, and the part of it that the threads have. */
  #launches?: Iterator<Launch>;
  #running?: Launch;
  #timer?: ReturnType<typeof setTimeout>;
  #advancing = false;
  #stopped = false;

  constructor(engine: Engine, options: CommandQueueOptions) {
    this.#engine = engine;
    this.#options = options;
    engine.pool.onProgress = () => this.#advance();
    engine.pool.lost.catch((error: Error) => this.#lose(error.message));
  }

  /** Whether all commands are done. The host may then touch the heap at once, which saves a write its copy. */
  get idle(): boolean {
    return this.#next === this.#commands.length && !this.#launches;
  }

  /** If the queue is idle, commands that need no threads are done before this returns. */
  add(command: Command): void {
    if (this.#stopped) return;
    this.#commands.push(command);
    this.#advance();
  }

  /** Drops the commands that wait, and ends the threads. */
  stop(): void {
    this.#stopped = true;
    this.#commands.length = 0;
    this.#next = 0;
    this.#launches = undefined;
    clearTimeout(this.#timer);
    stopEngine(this.#engine);
  }

  #lose(reason: string): void {
    if (this.#stopped) return;
    this.stop();
    this.#options.onLost(reason);
  }

  #advance(): void {
    // A callback may add a command.
    if (this.#advancing) return;
    this.#advancing = true;
    try {
      while (!this.#stopped && !this.#engine.pool.busy && this.#step());
    } catch (error) {
      this.#lose(error instanceof Error ? error.message : String(error));
    } finally {
      this.#advancing = false;
    }
  }

  /** Starts the next launch or command, and returns whether there was one. */
  #step(): boolean {
    clearTimeout(this.#timer);
    this.#running?.finish();
    this.#running = this.#launches?.next().value;
    if (this.#running) {
      this.#launch(this.#running);
      return true;
    }
    this.#launches = undefined;
    const command = this.#commands[this.#next];
    if (!command) {
      this.#commands.length = 0;
      this.#next = 0;
      this.#engine.pool.rest();
      return false;
    }
    this.#commands[this.#next++] = undefined;
    this.#launches = begin(this.#engine, command)?.[Symbol.iterator]();
    return true;
  }

  #launch({ slot, record }: Launch): void {
    const { pool } = this.#engine;
    const { timeout } = this.#options;
    pool.run(slot, record);
    if (!pool.busy || timeout === Infinity) return;
    this.#timer = setTimeout(() => {
      // The event loop may have been too busy to hear that the threads had finished.
      if (pool.busy) this.#lose(`A pass did not end within the time limit of ${timeout} s.`);
    }, timeout * 1000);
  }
}
