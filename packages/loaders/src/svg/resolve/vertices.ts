import { angleOf, type PathSink } from '@tercet/vector/internal';

export interface Vertex {
  readonly x: number;
  readonly y: number;
  /** The directions in which the path arrives and leaves, in radians. */
  arriving?: number | undefined;
  leaving?: number | undefined;
}

/** The direction half way between those of a vertex. */
export function bisectorOf({ arriving, leaving }: Vertex): number {
  if (arriving === undefined || leaving === undefined) return arriving ?? leaving ?? 0;
  return (arriving + leaving) / 2 + (Math.abs(arriving - leaving) > Math.PI ? Math.PI : 0);
}

/** Collects the end of each command of a path, which is where markers go. An arc is several curves but one command. */
export class VertexList implements PathSink {
  readonly vertices: Vertex[] = [];
  #start: Vertex = { x: 0, y: 0 };
  /** The control points and ends of the command in hand, as x, y, x, y, …. */
  #points: number[] = [];
  #closes = false;

  moveTo(x: number, y: number): void {
    this.#start = { x, y };
    this.vertices.push(this.#start);
  }

  lineTo(...points: number[]): void {
    this.#points.push(...points);
  }

  readonly quadraticCurveTo = this.lineTo;
  readonly bezierCurveTo = this.lineTo;

  closePath(): void {
    this.lineTo(this.#start.x, this.#start.y);
    this.#closes = true;
  }

  endCommand(): void {
    const from = this.vertices.at(-1);
    if (!from || this.#points.length === 0) return;
    const points = [from.x, from.y, ...this.#points];
    const directions: number[] = [];
    for (let i = 2; i < points.length; i += 2) {
      const [across, down] = [points[i] - points[i - 2], points[i + 1] - points[i - 1]];
      if (across || down) directions.push(angleOf(across, down));
    }
    from.leaving = directions[0] ?? from.arriving;
    const [x, y] = points.slice(-2);
    const to: Vertex = { x, y, arriving: directions.at(-1) ?? from.arriving };
    if (this.#closes) [to.leaving, this.#start.arriving] = [this.#start.leaving, to.arriving];
    this.vertices.push(to);
    this.#points = [];
    this.#closes = false;
  }
}
