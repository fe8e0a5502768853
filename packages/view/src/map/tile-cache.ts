import { FileError } from '@tercet/files';
import { messageOf } from '@tercet/files/internal';
import type { Pixmap } from '@tercet/image';
import { Texture } from '@tercet/scene';

/** At level `z` the world has 2^z tiles on a side, counted from the north-west. */
export interface TileAddress {
  readonly z: number;
  readonly x: number;
  readonly y: number;
}

export type TileFunction = (tile: TileAddress, signal: AbortSignal) => Pixmap | Promise<Pixmap>;

export interface TileProvider {
  readonly load: TileFunction;
  /** What a message calls a tile. */
  nameOf(tile: TileAddress): string;
  /** In seconds. */
  readonly timeout: number;
}

export interface TileFailure {
  readonly tile: TileAddress;
  /** Names the tile and the cause. */
  readonly message: string;
  readonly attempts: number;
  /** When it may be tried again, by `performance.now()`. */
  due: number;
}

/** Tells apart the windows that show one map. */
export type Viewer = number | undefined;

/** What one viewer's last frame needed. */
interface Interest {
  readonly used: ReadonlySet<string>;
  readonly waiting: TileAddress[];
  readonly at: number;
}

/** This many tiles load at once, as many as a browser fetches from one host. */
const MAX_LOADING = 6;
/** Tiles that have failed before get no more of those places than this, since they may hang again. */
const MAX_RETRYING = 3;
/** Milliseconds before a failed tile is tried again. The wait doubles with each failure, up to the longest. */
const RETRY_WAIT = { first: 1000, longest: 30_000 };
/** Milliseconds after which a viewer that has not drawn is taken to be gone. */
const VIEWER_LIFETIME = 120_000;
/** The longest delay that a timer takes, in milliseconds. */
const LONGEST_TIMER = 2 ** 31 - 1;

export const keyOf = ({ z, x, y }: TileAddress): string => `${z}/${x}/${y}`;

/** Runs a provider, and gives up on it after its time-out even if it does not heed its signal. */
function loadInTime(provider: TileProvider, tile: TileAddress, unwanted: AbortSignal): Promise<Pixmap> {
  const controller = new AbortController();
  const late = () => new FileError('unreadable', provider.nameOf(tile), `no answer within ${provider.timeout} s`);
  const timer = setTimeout(() => controller.abort(late()), Math.min(LONGEST_TIMER, 1000 * provider.timeout));
  unwanted.onabort = () => controller.abort();
  return new Promise<Pixmap>((resolve, reject) => {
    controller.signal.addEventListener('abort', () => reject(controller.signal.reason));
    Promise.resolve(provider.load(tile, controller.signal)).then(resolve, reject);
  }).finally(() => clearTimeout(timer));
}

/** One layer's tiles: those that are loading, those that have failed, and those that were used most recently. */
export class TileCache {
  readonly #provider: TileProvider;
  readonly #capacity: number;
  readonly #onSettled: (tile: TileAddress, error?: unknown) => void;
  /** The loaded tiles, from the least recently used to the most. */
  readonly #ready = new Map<string, Texture>();
  /** A failed tile is remembered while it is in view, and until it has loaded. */
  readonly #failed = new Map<string, TileFailure>();
  readonly #loading = new Map<string, AbortController>();
  readonly #interests = new Map<Viewer, Interest>();
  /** The tiles that the frame which is being drawn has used so far. */
  #used = new Set<string>();
  /** Counts the loads that have started, so that viewers take turns. */
  #turn = 0;

  constructor(provider: TileProvider, capacity: number, onSettled: (tile: TileAddress, error?: unknown) => void) {
    this.#provider = provider;
    this.#capacity = capacity;
    this.#onSettled = onSettled;
  }

  /** How many tiles a viewer is waiting for. Those that are being tried again do not count. */
  pending(viewer: Viewer): number {
    const { used = [], waiting = [] } = this.#interests.get(viewer) ?? {};
    const keys = new Set([...[...used].filter((key) => this.#loading.has(key)), ...waiting.map(keyOf)]);
    return [...keys].filter((key) => !this.#failed.has(key) && !this.#ready.has(key)).length;
  }

  /** The failed tiles that a viewer sees, in the order in which they first failed. */
  failures(viewer: Viewer): TileFailure[] {
    const used = this.#interests.get(viewer)?.used;
    return [...this.#failed].filter(([key]) => used?.has(key)).map(([, failure]) => failure);
  }

  /** Returns a tile's texture or its state, and marks the tile as used in this frame. */
  find(tile: TileAddress): Texture | 'failed' | undefined {
    const key = keyOf(tile);
    const texture = this.#ready.get(key);
    this.#used.add(key);
    if (!texture) return this.#failed.has(key) ? 'failed' : undefined;
    this.#ready.delete(key);
    this.#ready.set(key, texture);
    return texture;
  }

  /** Ends a viewer's frame. It loads these tiles in order, and then the failed ones whose time has come. */
  want(viewer: Viewer, tiles: readonly TileAddress[]): void {
    const [now, used] = [performance.now(), this.#used];
    const due = [...this.#failed].filter(([key, failure]) => used.has(key) && failure.due <= now);
    this.#used = new Set();
    this.#interests.set(viewer, { used, waiting: [...tiles, ...due.map(([, { tile }]) => tile)], at: now });
    for (const [other, { at }] of this.#interests) if (now - at > VIEWER_LIFETIME) this.#interests.delete(other);
    this.#dropUnused();
    this.#startSome();
  }

  dispose(): void {
    this.#interests.clear();
    this.#dropUnused();
    for (const texture of this.#ready.values()) texture.dispose();
    this.#ready.clear();
  }

  /** Stops loading what no viewer sees, and lets go of the oldest such tiles while there are too many. */
  #dropUnused(): void {
    const interests = [...this.#interests.values()];
    const isUsed = (key: string) => interests.some(({ used }) => used.has(key));
    for (const [key, controller] of this.#loading) {
      if (isUsed(key)) continue;
      this.#loading.delete(key);
      controller.abort();
    }
    for (const key of this.#failed.keys()) if (!isUsed(key)) this.#failed.delete(key);
    for (const [key, texture] of this.#ready) {
      if (this.#ready.size <= this.#capacity) break;
      if (isUsed(key)) continue;
      this.#ready.delete(key);
      texture.dispose();
    }
  }

  #startSome(): void {
    while (this.#loading.size < MAX_LOADING) {
      const mayRetry = [...this.#loading.keys()].filter((key) => this.#failed.has(key)).length < MAX_RETRYING;
      const queues = Array.from(this.#interests.values(), ({ waiting }) => waiting).filter(
        ([next]) => next && (mayRetry || !this.#failed.has(keyOf(next))),
      );
      const tile = queues[this.#turn++ % queues.length]?.shift();
      if (!tile) return;
      const key = keyOf(tile);
      const isDue = (this.#failed.get(key)?.due ?? 0) <= performance.now();
      if (isDue && !this.#loading.has(key) && !this.#ready.has(key)) void this.#load(tile);
    }
  }

  async #load(tile: TileAddress): Promise<void> {
    const [key, controller] = [keyOf(tile), new AbortController()];
    const { signal } = controller;
    this.#loading.set(key, controller);
    let error: unknown;
    try {
      // The provider runs in a task of its own, so that a provider which computes does not hold up the frame.
      await new Promise((resolve) => setTimeout(resolve));
      signal.throwIfAborted();
      const image = await loadInTime(this.#provider, tile, signal);
      if (!signal.aborted) this.#ready.set(key, new Texture(image, { wrap: 'clamp', mipFilter: 'none' }));
    } catch (cause) {
      error = cause ?? new Error(`The tile ${key} failed`);
    }
    if (signal.aborted) return;
    if (error) this.#noteFailure(tile, error);
    // If a tile that had failed is back, its server probably is, so the others need not wait.
    else if (this.#failed.delete(key)) for (const failure of this.#failed.values()) failure.due = 0;
    this.#loading.delete(key);
    this.#startSome();
    this.#onSettled(tile, error);
  }

  #noteFailure(tile: TileAddress, error: unknown): void {
    const attempts = (this.#failed.get(keyOf(tile))?.attempts ?? 0) + 1;
    const due = performance.now() + Math.min(RETRY_WAIT.longest, RETRY_WAIT.first * 2 ** (attempts - 1));
    const message = error instanceof FileError ? error.message : `${this.#provider.nameOf(tile)}: ${messageOf(error)}`;
    this.#failed.set(keyOf(tile), { tile, message, attempts, due });
  }
}
