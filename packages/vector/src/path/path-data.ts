import { arcPoints, centerArc } from './arcs.ts';
import { LOWER_CASE, PathScanner } from './path-scanner.ts';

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

/** The character codes of the commands, in lower case. */
const MOVE_TO = 0x6d;
const LINE_TO = 0x6c;
const HORIZONTAL = 0x68;
const VERTICAL = 0x76;
const CURVE = 0x63;
const SMOOTH_CURVE = 0x73;
const QUADRATIC = 0x71;
const SMOOTH_QUADRATIC = 0x74;
const ARC = 0x61;
const CLOSE_PATH = 0x7a;

/** How many numbers a command takes, or −1 if there is no such command. */
function countOf(command: number): number {
  if (command === CURVE) return 6;
  if (command === MOVE_TO || command === LINE_TO || command === SMOOTH_QUADRATIC) return 2;
  if (command === SMOOTH_CURVE || command === QUADRATIC) return 4;
  if (command === HORIZONTAL || command === VERTICAL) return 1;
  return command === ARC ? 7 : command === CLOSE_PATH ? 0 : -1;
}

/** `numbers` are those of the command. */
function addArc(sink: PathSink, start: [number, number], end: [number, number], numbers: readonly number[]): void {
  if (start[0] === end[0] && start[1] === end[1]) return;
  const radiusX = Math.abs(numbers[0]);
  const radiusY = Math.abs(numbers[1]);
  const rotation = (numbers[2] * Math.PI) / 180;
  const points = arcPoints(
    centerArc({ start, end, radiusX, radiusY, rotation, large: numbers[3] === 1, clockwise: numbers[4] === 1 }),
  );
  // A radius of 0 leaves no numbers, and a vast one no curve. Either arc is a line.
  if (points.length === 2 || !points.every(Number.isFinite)) {
    sink.lineTo(end[0], end[1]);
    return;
  }
  points[points.length - 2] = end[0];
  points[points.length - 1] = end[1];
  for (let i = 2; i < points.length; i += 6) {
    sink.bezierCurveTo(points[i], points[i + 1], points[i + 2], points[i + 3], points[i + 4], points[i + 5]);
  }
}

/** Draws SVG path data as far as it is right, which is what SVG asks for. Gives the reason if it stopped early. */
export function readPathData(data: string, sink: PathSink): string | undefined {
  const scanner = new PathScanner(data);
  const n = scanner.numbers;
  let x = 0;
  let y = 0;
  let startX = 0;
  let startY = 0;
  let controlX = 0;
  let controlY = 0;
  for (let letter = 0, previous = 0; !scanner.isAtEnd; previous = letter | LOWER_CASE) {
    if (previous === 0 || previous === CLOSE_PATH || !scanner.goesOn) letter = scanner.readLetter();
    else if (previous === MOVE_TO) letter += LINE_TO - MOVE_TO;
    const command = letter | LOWER_CASE;
    const count = countOf(command);
    if (count < 0) return `bad command ${String.fromCharCode(letter)}`;
    if (previous === 0 && command !== MOVE_TO) return 'it must start with `M` or `m`';
    const fault = scanner.readNumbers(count, command === ARC);
    if (fault) return fault;
    const originX = letter === command ? x : 0;
    const originY = letter === command ? y : 0;
    const endX = count === 0 ? startX : command === VERTICAL ? x : originX + n[Math.max(0, count - 2)];
    const endY = count === 0 ? startY : command === HORIZONTAL ? y : originY + n[count - 1];
    if (command === CURVE || command === SMOOTH_CURVE) {
      const smooth = previous === CURVE || previous === SMOOTH_CURVE;
      const firstX = command === CURVE ? originX + n[0] : smooth ? 2 * x - controlX : x;
      const firstY = command === CURVE ? originY + n[1] : smooth ? 2 * y - controlY : y;
      controlX = originX + n[count - 4];
      controlY = originY + n[count - 3];
      sink.bezierCurveTo(firstX, firstY, controlX, controlY, endX, endY);
    } else if (command === QUADRATIC || command === SMOOTH_QUADRATIC) {
      const smooth = previous === QUADRATIC || previous === SMOOTH_QUADRATIC;
      controlX = command === QUADRATIC ? originX + n[0] : smooth ? 2 * x - controlX : x;
      controlY = command === QUADRATIC ? originY + n[1] : smooth ? 2 * y - controlY : y;
      sink.quadraticCurveTo(controlX, controlY, endX, endY);
    } else if (command === MOVE_TO) {
      sink.moveTo(endX, endY);
      startX = endX;
      startY = endY;
    } else if (command === ARC) addArc(sink, [x, y], [endX, endY], n);
    else if (command === CLOSE_PATH) sink.closePath();
    else sink.lineTo(endX, endY);
    sink.endCommand?.();
    x = endX;
    y = endY;
  }
  return undefined;
}
