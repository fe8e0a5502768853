/** Heights are rounded up to this many texels, so that glyphs of nearly one height share a shelf. */
const STEP = 8;

/** Packs rectangles in rows. The area may grow between calls, and what was packed stays where it is. */
export class Shelves {
  readonly #rows: { readonly y: number; readonly height: number; used: number }[] = [];
  #bottom = 0;

  place(width: number, height: number, area: { width: number; height: number }): { x: number; y: number } | undefined {
    const tall = STEP * Math.ceil(height / STEP);
    let row = this.#rows.find((each) => each.height === tall && each.used + width <= area.width);
    if (!row) {
      if (width > area.width || this.#bottom + tall > area.height) return undefined;
      row = { y: this.#bottom, height: tall, used: 0 };
      this.#rows.push(row);
      this.#bottom += tall;
    }
    row.used += width;
    return { x: row.used - width, y: row.y };
  }
}
