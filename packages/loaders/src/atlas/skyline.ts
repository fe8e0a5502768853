/** A stretch of the skyline, from `x` to where the next begins. All above `y` is taken. */
interface Ledge {
  x: number;
  readonly y: number;
}

/** Packs rectangles into a page by the skyline method, with the bottom-left rule (Jylänki, 2010). */
export class Skyline {
  readonly #width: number;
  readonly #height: number;
  readonly #ledges: Ledge[] = [{ x: 0, y: 0 }];

  constructor(width: number, height: number) {
    this.#width = width;
    this.#height = height;
  }

  /** Reserves the highest free place that fits, and returns its top left corner. */
  place(width: number, height: number): { x: number; y: number } | undefined {
    const ledges = this.#ledges;
    let best: { start: number; end: number; x: number; y: number } | undefined;
    for (let start = 0; start < ledges.length && ledges[start].x + width <= this.#width; start++) {
      const { x } = ledges[start];
      let [end, y] = [start, 0];
      while (end < ledges.length && ledges[end].x < x + width) y = Math.max(y, ledges[end++].y);
      if (y + height <= this.#height && y < (best?.y ?? Infinity)) best = { start, end, x, y };
    }
    if (!best) return undefined;
    const { start, end, x, y } = best;
    const rest = x + width < (ledges[end]?.x ?? this.#width) ? [{ x: x + width, y: ledges[end - 1].y }] : [];
    const own = ledges[start - 1]?.y === y + height ? [] : [{ x, y: y + height }];
    ledges.splice(start, end - start, ...own, ...rest);
    return { x, y };
  }
}
