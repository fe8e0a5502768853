/** Keeps frames from piling up when they are submitted faster than they are drawn. */
import type { Frame, TextureHandle } from '@tercet/commands';
import type { TaskQueue, ThreadPool } from '@tercet/cpu-engine/internal';
import { mayBlock } from '@tercet/cpu-engine/internal';

const MOST_WAITING_FRAMES = 2;
/** The longest wait in milliseconds. It is short, so that a timer can still stop an endless shader soon. */
const LONGEST_BLOCK = 50;
/** A frame of one pass with no depth, and with no more pixels than this, is light. */
const LIGHT_PIXELS = 2 ** 17;
/** For how many frames the calling thread still counts as the slower side, after the threads last waited for it. */
const SLOWER_FRAMES = 8;

export interface PacedFrame {
  readonly targets: readonly TextureHandle[];
  /** The ticket of the task that follows its drawing. */
  readonly ticket: number;
  /** Whether nobody would see it. It is then neither drawn nor shown. */
  dropped: boolean;
  started: boolean;
}

/** Whether a frame clears a texture before it does anything else with it. */
function replaces({ passes }: Frame, texture: TextureHandle): boolean {
  const first = passes.find(
    ({ target, draws }) => target === texture || draws.some((draw) => draw.textures.includes(texture)),
  );
  return first?.target === texture && first.clear !== undefined && texture.levels === 1;
}

function isLight({ passes }: Frame): boolean {
  return passes.length === 1 && !passes[0].depth && passes[0].target.width * passes[0].target.height <= LIGHT_PIXELS;
}

/** Node waits for the threads. A browser cannot, and drops a waiting frame that the next one wholly replaces. */
export class FramePacing {
  /** The latest frame, unless its pixels have been asked for. */
  latest?: PacedFrame;
  readonly #unfinished: PacedFrame[] = [];
  readonly #queue: TaskQueue;
  readonly #pool: ThreadPool;
  #starvations = 0;
  #sinceStarved = Infinity;

  constructor(queue: TaskQueue, pool: ThreadPool) {
    this.#queue = queue;
    this.#pool = pool;
  }

  #backlog(): number {
    while (this.#unfinished.length > 0 && this.#queue.hasRun(this.#unfinished[0].ticket)) this.#unfinished.shift();
    return this.#unfinished.length;
  }

  /** Call before a frame is queued. */
  makeRoom(): void {
    if (this.#backlog() > MOST_WAITING_FRAMES && mayBlock()) this.#pool.wait(LONGEST_BLOCK);
  }

  /**
   * How many threads are to draw the next frame. A calling thread that prepares light frames more slowly than they are
   * drawn is left a core. Otherwise it would share one with a worker, for which all the others would then wait.
   */
  threadsFor(frame: Frame): number {
    const { starvations } = this.#queue;
    this.#sinceStarved = starvations > this.#starvations ? 0 : this.#sinceStarved + 1;
    this.#starvations = starvations;
    const { size } = this.#pool;
    return size > 1 && this.#sinceStarved < SLOWER_FRAMES && isLight(frame) ? size - 1 : size;
  }

  add(frame: Frame, ticket: number): PacedFrame {
    const { latest } = this;
    if (latest && !latest.started && !mayBlock())
      latest.dropped = latest.targets.every((each) => replaces(frame, each));
    this.latest = { targets: frame.passes.map(({ target }) => target), ticket, dropped: false, started: false };
    this.#unfinished.push(this.latest);
    return this.latest;
  }
}
