import { withRoom } from './growth.ts';

/**
 * Directed lines in pixels, which together form closed outlines. Their order has no meaning. Each is four doubles:
 * x and y of its start and of its end. The storage is kept from one use to the next.
 */
export class Lines {
  data = new Float64Array(64);
  /** How many of the doubles are in use. */
  length = 0;

  /** Makes room for more lines, and gives `data`. */
  reserve(lines: number): Float64Array {
    if (this.length + 4 * lines > this.data.length) this.data = withRoom(this.data, this.length + 4 * lines);
    return this.data;
  }

  /** Takes other storage, if the lines fit in it. They leave it again if they outgrow it. */
  storeIn(storage: Float64Array<ArrayBuffer>): void {
    if (this.length > storage.length) return;
    storage.set(this.data.subarray(0, this.length));
    this.data = storage;
  }

  /** How many times the outlines go round a point. */
  windingAt(x: number, y: number): number {
    const { data, length } = this;
    let winding = 0;
    for (let at = 0; at < length; at += 4) {
      const y0 = data[at + 1];
      const y1 = data[at + 3];
      if (y0 > y === y1 > y) continue;
      if (data[at] + ((y - y0) / (y1 - y0)) * (data[at + 2] - data[at]) <= x) winding += y1 > y0 ? 1 : -1;
    }
    return winding;
  }
}
