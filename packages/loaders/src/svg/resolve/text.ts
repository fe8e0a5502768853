/** Text becomes paths, so that it takes any paint, strokes and clips as a shape does. */
import type { Rectangle } from '@tercet/math';
import { Extent } from '@tercet/scene/internal';
import type { TextStyle } from '@tercet/text';
import { type Layout, layOut, pathOfOutline } from '@tercet/text/internal';
import { Path } from '@tercet/vector';
import { IDENTITY, segmentsOf } from '@tercet/vector/internal';
import { type Element, ownProperty } from '../document/element.ts';
import { boxGeometry } from '../tree/geometry.ts';
import { groupOf, type Item } from '../tree/tree.ts';
import { faded } from '../values/paint.ts';
import { chooseFonts } from './fonts.ts';
import { resolvePaint } from './paints.ts';
import type { Scope } from './scope.ts';
import { paintShape } from './shapes.ts';
import { type Run, runsOf } from './text-runs.ts';

/** The tangent of the angle by which upright glyphs lean to stand in for italics. */
const SLANT = 0.2;
const ANCHORS = { start: 0, middle: 0.5, end: 1 };
/** Ems: how far below the baseline each line of `text-decoration` lies, and how thick they are. */
const DECORATIONS = Object.entries({ underline: 0.1, 'line-through': -0.3, overline: -0.9 });
const DECORATION_WIDTH = 0.06;

/** A run that has been laid out, with the start of its baseline. */
interface SetRun {
  readonly run: Run;
  readonly text: string;
  readonly style: TextStyle;
  readonly layout: Layout;
  readonly isSlanted: boolean;
  x: number;
  readonly y: number;
}

/** Ems by which text moves down to put another of its baselines at its position. */
function baselineDrop({ element, scope }: Run, { ascent, descent }: { ascent: number; descent: number }): number {
  const own = ownProperty(element, 'alignment-baseline');
  const baseline = own && own !== 'auto' ? own : scope.style['dominant-baseline'];
  if (baseline === 'middle') return 0.27;
  if (baseline === 'central') return (ascent - descent) / 2;
  if (baseline === 'hanging') return 0.8 * ascent;
  if (baseline === 'mathematical') return ascent / 2;
  if (/before-edge|text-top/.test(baseline)) return ascent;
  return /after-edge|text-bottom|ideographic/.test(baseline) ? -descent : 0;
}

function setRun(run: Run, x: number, y: number): SetRun {
  const { scope } = run;
  const { fonts, isSlanted } = chooseFonts(scope);
  const { direction, 'font-weight': weight, 'font-size': size } = scope.style;
  const letterSpacing = scope.length(scope.style['letter-spacing'], 'width') ?? 0;
  const style = { font: fonts, size, weight, letterSpacing, direction };
  // Layout drops a space at the end of a line, and here the line may go on in another run.
  const text = run.text.replace(/ $/, '\xa0');
  const layout = layOut(text, style);
  if (layout.missing.length > 0) scope.reading.warn('missing-font', `no font has ${layout.missing.join(' ')}`);
  return { run, text, style, layout, isSlanted, x, y: y - run.rise + size * baselineDrop(run, fonts[0]) };
}

/** A chunk starts at each absolute position, and is anchored as a whole. */
function setRuns(runs: readonly Run[]): SetRun[] {
  const chunks: { start: number; end: number; runs: SetRun[] }[] = [];
  let [x, y] = [0, 0];
  for (const run of runs) {
    x = (run.x ?? x) + (run.dx ?? 0);
    y = (run.y ?? y) + (run.dy ?? 0);
    if (chunks.length === 0 || run.x !== undefined || run.y !== undefined) chunks.push({ start: x, end: x, runs: [] });
    const set = setRun(run, x, y);
    const wordSpacing = run.text.endsWith(' ') ? run.scope.length(run.scope.style['word-spacing'], 'width') : 0;
    x += set.layout.width + (wordSpacing ?? 0);
    chunks[chunks.length - 1].runs.push(set);
    chunks[chunks.length - 1].end = x;
  }
  for (const { start, end, runs: members } of chunks) {
    const { direction, 'text-anchor': anchor } = members[0].run.scope.style;
    const shift = ANCHORS[anchor] * (end - start);
    for (const set of members)
      set.x = direction === 'rtl' ? 2 * start - set.x - set.layout.width + shift : set.x - shift;
  }
  return chunks.flatMap((chunk) => chunk.runs);
}

const boxOf = ({ x, y, layout }: SetRun): Rectangle => ({
  x,
  y: y - layout.lines[0].baseline,
  width: layout.width,
  height: layout.height,
});

function drawRun(set: SetRun, bounds: Rectangle): Item[] {
  const { element, scope } = set.run;
  const { fontSize, style } = scope;
  const box = boxOf(set);
  if (!scope.isClip && set.layout.glyphs.some(({ glyph }) => glyph.bitmap)) {
    const fill = style.visibility === 'visible' && resolvePaint(style.fill, scope, () => bounds);
    if (!fill) return [];
    const color = faded(fill.type === 'color' ? fill.color : style.color, style['fill-opacity']);
    return [{ kind: 'text', text: set.text, style: { ...set.style, color }, bounds: box }];
  }
  const path = new Path();
  for (const { glyph, x, y } of set.layout.glyphs) {
    const c = set.isSlanted ? -SLANT * fontSize : 0;
    path.addPath(pathOfOutline(glyph.outline()), { a: fontSize, b: 0, c, d: fontSize, x: box.x + x, y: box.y + y });
  }
  scope.reading.spend('triangles', segmentsOf(path).points.length);
  const lines = DECORATIONS.filter(([name]) => style['text-decoration'].includes(name)).map(([, drop]) =>
    boxGeometry({ ...box, y: set.y + drop * fontSize, height: DECORATION_WIDTH * fontSize }),
  );
  // The contours of a glyph may overlap, whatever rule the file asks for.
  const inner = scope.with({ style: { ...style, 'fill-rule': 'nonzero', 'clip-rule': 'nonzero' } });
  const unpainted: Item = { kind: 'shape', geometry: boxGeometry(box), paint: undefined, opacity: 1, rule: 'nonzero' };
  const geometries = set.layout.glyphs.length > 0 ? [{ path, bounds: path.getBounds() }, ...lines] : lines;
  return [unpainted, ...geometries.flatMap((geometry) => paintShape(element, geometry, inner, { bounds }))];
}

export function resolveText(element: Element, scope: Scope): Item[] {
  if (scope.shared.document.fonts.size === 0) return [];
  const runs = setRuns(runsOf(element, scope).filter((run) => run.scope.fontSize > 0));
  const bounds = runs.reduce((extent, set) => extent.add(boxOf(set), IDENTITY), new Extent()).rectangle;
  return runs.flatMap((set) => {
    const items = drawRun(set, bounds);
    return set.run.opacity < 1 ? [{ ...groupOf(items), opacity: set.run.opacity }] : items;
  });
}
