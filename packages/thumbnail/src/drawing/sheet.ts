import type { Rectangle } from '@tercet/math';
import type { Size } from '../options/settings.ts';

/** Divides a picture into a grid for some views, row by row, with the number of columns that shows them largest. */
export function sheetCells([width, height]: Size, views: number): Rectangle[] {
  const shortSide = (columns: number) => Math.min(width / columns, height / Math.ceil(views / columns));
  let columns = 1;
  for (let more = 2; more <= views; more++) if (shortSide(more) > shortSide(columns)) columns = more;
  const rows = Math.ceil(views / columns);
  return Array.from({ length: views }, (_, view) => {
    const [column, row] = [view % columns, Math.floor(view / columns)];
    const [x, right] = [column, column + 1].map((line) => Math.round((line * width) / columns));
    const [y, bottom] = [row, row + 1].map((line) => Math.round((line * height) / rows));
    return { x, y, width: right - x, height: bottom - y };
  });
}

/** What two rectangles have in common, if anything. */
export function overlapOf(a: Rectangle, b: Rectangle): Rectangle | undefined {
  const [x, y] = [Math.max(a.x, b.x), Math.max(a.y, b.y)];
  const [width, height] = [Math.min(a.x + a.width, b.x + b.width) - x, Math.min(a.y + a.height, b.y + b.height) - y];
  return width > 0 && height > 0 ? { x, y, width, height } : undefined;
}
