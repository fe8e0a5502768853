import { type Engine, type Launch, stopEngine } from '../host/engine.ts';
import { inNextTask } from '../host/next-task.ts';
import { begin, type Command } from './commands.ts';

/** The time limit must hold even after `install` or a test has stopped `performance.now`. */
const realTime = /* @__PURE__ */ performance.now.bind(performance);

export interface CommandQueueOptions {
  /** The seconds that the threads may spend on one launch. */
  readonly timeout: number;
  /** Called once if work passes the time limit or fails. The engine has then stopped, and no later command runs. */
  onLost(reason: string): void;
}

/** The milliseconds for which the host works before it lets the event loop run. */
const LONGEST_TURN = 10;

/** Runs commands in order without blocking, and stops the engine if one fails or does not end. */
export class CommandQueue {
  readonly #engine: Engine;
  readonly #options: CommandQueueOptions;
  readonly #commands: (Command | undefined)[] = [];
  #next = 0;
  /** What remains of the command that is under way, and the part of it that the threads have. */
  #launches?: Iterator<Launch | undefined>;
  #running?: Launch;
  #timer?: ReturnType<typeof setTimeout>;
  /** When a launch on the calling thread must end, on the clock of `realTime`. */
  #deadline = Infinity;
  #advancing = false;
  #paused = false;
  #stopped = false;

  constructor(engine: Engine, options: CommandQueueOptions) {
    this.#engine = engine;
    this.#options = options;
    engine.pool.onProgress = () => this.#advance();
    engine.table.checkTime = () => {
      if (realTime() > this.#deadline) throw new Error(this.#overdue);
    };
    engine.pool.lost.catch((error: Error) => this.#lose(error.message));
  }

  /** Whether all commands are done. The host may then touch the heap at once, which saves a write its copy. */
  get idle(): boolean {
    return this.#next === this.#commands.length && !this.#launches;
  }

  /** If the queue is idle, a write has no more need of its bytes when this returns. */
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

  get #overdue(): string {
    return `A pass did not end within the time limit of ${this.#options.timeout} s.`;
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
      const end = performance.now() + LONGEST_TURN;
      while (!this.#stopped && !this.#paused && !this.#engine.pool.busy && this.#step()) {
        if (performance.now() > end && !this.idle && !this.#engine.pool.busy) this.#pause();
      }
    } catch (error) {
      this.#lose(error instanceof Error ? error.message : String(error));
    } finally {
      this.#advancing = false;
    }
  }

  #pause(): void {
    this.#paused = true;
    inNextTask(() => {
      this.#paused = false;
      this.#advance();
    });
  }

  /** Takes the next step of a command, and returns whether there was one. */
  #step(): boolean {
    clearTimeout(this.#timer);
    this.#running?.finish();
    this.#running = undefined;
    if (!this.#launches) {
      const command = this.#commands[this.#next];
      if (!command) {
        this.#commands.length = 0;
        this.#next = 0;
        this.#engine.pool.rest();
        return false;
      }
      this.#commands[this.#next++] = undefined;
      this.#launches = begin(this.#engine, command)?.[Symbol.iterator]();
    }
    const step = this.#launches?.next();
    if (step?.done) this.#launches = undefined;
    this.#running = step?.value;
    if (this.#running) this.#launch(this.#running);
    return true;
  }

  #launch({ slot, record, threads }: Launch): void {
    const { pool } = this.#engine;
    const { timeout } = this.#options;
    this.#deadline = realTime() + timeout * 1000;
    pool.run(slot, record, threads);
    if (!pool.busy || timeout === Infinity) return;
    this.#timer = setTimeout(() => {
      // The event loop may have been too busy to hear that the threads had finished.
      if (pool.busy) this.#lose(this.#overdue);
    }, timeout * 1000);
  }
}
