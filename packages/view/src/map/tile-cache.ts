import type { Pixmap } from '@tercet/image';
import { Texture } from '@tercet/scene';

/** At level `z` the world has 2^z tiles on a side, counted from the north-west. */
export interface TileAddress {
  readonly z: number;
  readonly x: number;
  readonly y: number;
}

export type TileFunction = (tile: TileAddress, signal: AbortSignal) => Pixmap | Promise<Pixmap>;

/** This many tiles load at once, as many as a browser fetches from one host. */
const MAX_LOADING = 6;

export const keyOf = ({ z, x, y }: TileAddress): string => `${z}/${x}/${y}`;

/** One layer's tiles: those that are loading, and those that were used most recently. */
export class TileCache {
  readonly #provide: TileFunction;
  readonly #capacity: number;
  readonly #onSettled: (tile: TileAddress, error?: unknown) => void;
  /** The loaded tiles, from the least recently used to the most. */
  readonly #ready = new Map<string, Texture>();
  /** A failed tile is remembered while it is in view, and tried again when it next comes into view. */
  readonly #failed = new Set<string>();
  readonly #loading = new Map<string, AbortController>();
  #waiting: TileAddress[] = [];
  #used = new Set<string>();

  constructor(provide: TileFunction, capacity: number, onSettled: (tile: TileAddress, error?: unknown) => void) {
    this.#provide = provide;
    this.#capacity = capacity;
    this.#onSettled = onSettled;
  }

  get busy(): boolean {
    return this.#loading.size > 0;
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

  /** Ends a frame: loads these tiles in order, stops loading others, and lets go of the oldest that it did not use. */
  want(tiles: readonly TileAddress[]): void {
    const used = this.#used;
    this.#used = new Set();
    for (const [key, controller] of this.#loading) {
      if (used.has(key)) continue;
      this.#loading.delete(key);
      controller.abort();
    }
    for (const key of this.#failed) if (!used.has(key)) this.#failed.delete(key);
    for (const [key, texture] of this.#ready) {
      if (this.#ready.size <= this.#capacity || used.has(key)) break;
      this.#ready.delete(key);
      texture.dispose();
    }
    this.#waiting = [...new Map(tiles.map((tile) => [keyOf(tile), tile])).values()];
    this.#startSome();
  }

  dispose(): void {
    this.#used.clear();
    this.want([]);
    for (const texture of this.#ready.values()) texture.dispose();
    this.#ready.clear();
  }

  #startSome(): void {
    while (this.#loading.size < MAX_LOADING) {
      const tile = this.#waiting.shift();
      if (!tile) return;
      if (!this.#loading.has(keyOf(tile)) && !this.#ready.has(keyOf(tile))) void this.#load(tile);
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
      const image = await this.#provide(tile, signal);
      if (!signal.aborted) this.#ready.set(key, new Texture(image, { wrap: 'clamp', mipFilter: 'none' }));
    } catch (cause) {
      error = cause ?? new Error(`The tile ${key} failed`);
    }
    if (signal.aborted) return;
    if (error) this.#failed.add(key);
    this.#loading.delete(key);
    this.#startSome();
    this.#onSettled(tile, error);
  }
}
