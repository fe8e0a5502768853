import type { Rectangle } from '@tercet/math';

/** Whether two rectangles share some area. Touching is not enough. */
export function rectanglesOverlap(a: Rectangle, b: Rectangle): boolean {
  return (
    Math.max(a.x, b.x) < Math.min(a.x + a.width, b.x + b.width) &&
    Math.max(a.y, b.y) < Math.min(a.y + a.height, b.y + b.height)
  );
}

/** The left and top edges belong to a rectangle; the right and bottom do not. */
export function rectangleContains({ x, y, width, height }: Rectangle, pointX: number, pointY: number): boolean {
  return pointX >= x && pointX < x + width && pointY >= y && pointY < y + height;
}
