import svgpath from 'svgpath';
import { arcPoints, centerArc } from './arcs.ts';

/** What path data is drawn to. */
export interface PathSink {
  moveTo(x: number, y: number): void;
  lineTo(x: number, y: number): void;
  quadraticCurveTo(controlX: number, controlY: number, x: number, y: number): void;
  bezierCurveTo(x1: number, y1: number, x2: number, y2: number, x: number, y: number): void;
  closePath(): void;
  /** Called after each command of the data. An arc is one command, but may be several curves. */
  endCommand?(): void;
}

/** Larger numbers are refused, so that no sum or product of them overflows. */
const LARGEST_NUMBER = 1e38;
/** Characters of data, and numbers after one letter, beyond which the letter is repeated. Every command divides 600. */
const LONG_DATA = 20_000;
const LONG_RUN = 600;

/**
 * Works round two limits of svgpath: it refuses numbers with leading zeros, and takes quadratic time over a long run of
 * numbers after one letter, which is how charts are exported.
 */
function respell(data: string): string {
  return data.replace(/[mlhvcsqt][^mlhvcsqtaz]+/gi, (run) => {
    const letter = run[0] === 'M' ? 'L' : run[0] === 'm' ? 'l' : run[0];
    let count = -1;
    return run.replace(/(?:,\s*)?([+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)/gi, (_, digits: string) => {
      count++;
      return `${count > 0 && count % LONG_RUN === 0 ? letter : ' '}${Number(digits)}`;
    });
  });
}

function addArc(sink: PathSink, start: [number, number], end: [number, number], numbers: readonly number[]): void {
  const [, radiusX, radiusY, , large, clockwise] = numbers.map(Math.abs);
  if (start[0] === end[0] && start[1] === end[1]) return;
  const rotation = (numbers[3] * Math.PI) / 180;
  const points = arcPoints(
    centerArc({ start, end, radiusX, radiusY, rotation, large: !!large, clockwise: !!clockwise }),
  );
  // A radius of 0 leaves no numbers, and a vast one no curve. Either arc is a line.
  if (points.length === 2 || !points.every(Number.isFinite)) {
    sink.lineTo(...end);
    return;
  }
  points.splice(-2, 2, ...end);
  for (let i = 2; i < points.length; i += 6) {
    sink.bezierCurveTo(points[i], points[i + 1], points[i + 2], points[i + 3], points[i + 4], points[i + 5]);
  }
}

/** Draws SVG path data as far as it is right, which is what SVG asks for. Gives the reason if it stopped early. */
export function readPathData(data: string, sink: PathSink): string | undefined {
  let parsed = data.length > LONG_DATA ? undefined : svgpath(data);
  if (!parsed || parsed.err) parsed = svgpath(respell(data));
  let [x, y, startX, startY, controlX, controlY] = [0, 0, 0, 0, 0, 0];
  let previous = '';
  for (const segment of parsed.segments) {
    const n = segment as readonly unknown[] as readonly number[];
    for (let i = 1; i < n.length; i++) if (!(Math.abs(n[i]) <= LARGEST_NUMBER)) return `${n[i]} is too large`;
    const command = segment[0].toUpperCase();
    const originX = command === segment[0] ? 0 : x;
    const originY = command === segment[0] ? 0 : y;
    const endX = command === 'Z' ? startX : command === 'V' ? x : originX + n[command === 'H' ? 1 : n.length - 2];
    const endY = command === 'Z' ? startY : command === 'H' ? y : originY + n[n.length - 1];
    const smooth = command === 'S' ? 'CS'.includes(previous) : command === 'T' && 'QT'.includes(previous);
    const given = command === 'C' || command === 'Q';
    const firstX = given ? originX + n[1] : smooth ? 2 * x - controlX : x;
    const firstY = given ? originY + n[2] : smooth ? 2 * y - controlY : y;
    switch (command) {
      case 'M':
        sink.moveTo(endX, endY);
        startX = endX;
        startY = endY;
        break;
      case 'L':
      case 'H':
      case 'V':
        sink.lineTo(endX, endY);
        break;
      case 'C':
      case 'S':
        controlX = originX + n[n.length - 4];
        controlY = originY + n[n.length - 3];
        sink.bezierCurveTo(firstX, firstY, controlX, controlY, endX, endY);
        break;
      case 'Q':
      case 'T':
        controlX = firstX;
        controlY = firstY;
        sink.quadraticCurveTo(controlX, controlY, endX, endY);
        break;
      case 'A':
        addArc(sink, [x, y], [endX, endY], n);
        break;
      case 'Z':
        sink.closePath();
        break;
      default:
        return `bad command ${segment[0]}`;
    }
    sink.endCommand?.();
    x = endX;
    y = endY;
    previous = command;
  }
  // The position is left out, as it is one in the respelled data.
  return parsed.err ? parsed.err.replace(/^SvgPath: | \(at pos \d+\)$/g, '') : undefined;
}
