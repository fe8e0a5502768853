import type { Pixmap } from '@tercet/image';
import type { Rectangle } from '@tercet/math';
import { BlendFilter, Graphics, Node2D, type Paint as NodePaint, Text, Texture } from '@tercet/scene';
import { type Affine, Path } from '@tercet/vector';
import { IDENTITY, inverseOf } from '@tercet/vector/internal';
import type { Filter } from '../tree/filter.ts';
import {
  boxGeometry,
  hasArea,
  isUpright,
  isUsable,
  movedBox,
  ontoBox,
  overlapOf,
  translation,
  within,
} from '../tree/geometry.ts';
import type { ColorText, Group, Item, Mask, Paint, Pattern, Shape, Stop } from '../tree/tree.ts';
import { faded } from '../values/paint.ts';
import { FilterGraph, LUMINANCE_FILTER } from './filter-graph.ts';
import { PatternShape } from './pattern-shape.ts';
import { addNode, cutTo, holds, inkOf, isOneShape, nodeTransform, type Place } from './place.ts';

/** The rectangle that some items are, if they are one opaque rectangle and nothing else. Most clip paths are. */
function soleBox(items: readonly Item[], transform: Affine): Rectangle | undefined {
  const [item] = items;
  if (items.length !== 1 || item.kind === 'text') return undefined;
  if (item.kind === 'group') {
    const isPlain = isOneShape(items) && !item.box && (item.opacity ?? 1) === 1;
    return isPlain ? soleBox(item.children, within(transform, item.transform)) : undefined;
  }
  const isOpaque = item.paint?.type === 'color' && item.paint.color[3] * item.opacity === 1 && !item.stroke;
  return isOpaque && item.geometry.isBox && isUpright(transform)
    ? movedBox(item.geometry.bounds, transform)
    : undefined;
}

function drawShape(graphics: Graphics, shape: Shape, paint: NodePaint, { transform, box }: Place): Graphics {
  const toShape = box && !holds(box, inkOf(shape, transform)) && inverseOf(transform);
  const clip = toShape && isUsable(toShape) ? new Path().addPath(boxGeometry(box).path, toShape) : undefined;
  return graphics.path(shape.geometry.path, {
    fill: shape.stroke ? undefined : paint,
    fillRule: shape.stroke ? undefined : shape.rule,
    stroke: shape.stroke && { ...shape.stroke, color: paint },
    clip,
    transform: transform === IDENTITY ? undefined : transform,
  });
}

/** Makes as few nodes as it can: neighbouring shapes share one `Graphics`, and only effects take a picture of their own. */
export class NodeBuilder {
  readonly textures: Texture[] = [];
  readonly #textureOf = { smooth: new Map<Pixmap, Texture>(), sharp: new Map<Pixmap, Texture>() };

  build(group: Group, transform: Affine = IDENTITY): Node2D {
    const parent = new Node2D();
    this.#add(group, { parent, transform, box: undefined, opacity: 1 });
    return parent;
  }

  #add(item: Item, place: Place): void {
    if (!isUsable(place.transform) || (place.box && !hasArea(place.box))) return;
    if (item.kind === 'shape') this.#addShape(item, place);
    else if (item.kind === 'text') this.#addText(item, place);
    else this.#addGroup(item, place);
  }

  #addGroup(group: Group, outer: Place): void {
    const { name, blend, children, masks = [], filters = [] } = group;
    const transform = within(outer.transform, group.transform);
    if (!isUsable(transform)) return;
    let place: Place = { ...outer, transform, opacity: outer.opacity * (group.opacity ?? 1) };
    const isLayer = blend || group.isolated || (place.opacity < 1 && !isOneShape([group]));
    if (isLayer || name) place = { ...place, parent: addNode(place.parent, new Node2D({ name })) };
    if (isLayer) {
      Object.assign(place.parent, { isolated: true, alpha: place.opacity });
      if (blend) place.parent.filters = [new BlendFilter({ mode: blend })];
      place = { ...place, opacity: 1 };
    }
    for (const mask of masks) place = this.#masked(place, mask);
    if (group.box) place = this.#boxed(place, group.box);
    for (const filter of filters.toReversed()) place = this.#filtered(place, filter);
    for (const child of children) this.#add(child, place);
  }

  #boxed(place: Place, box: Rectangle): Place {
    const { transform } = place;
    if (hasArea(box) && !isUpright(transform)) {
      const mask = new Graphics().path(boxGeometry(box).path, { fill: 'white', transform });
      return { ...place, parent: addNode(place.parent, new Node2D({ mask })) };
    }
    const moved = movedBox(box, transform);
    return { ...place, box: place.box ? overlapOf(place.box, moved) : moved };
  }

  #masked(place: Place, { channel, content }: Mask): Place {
    const box = channel === 'alpha' && soleBox([content], IDENTITY);
    if (box) return this.#boxed(place, box);
    const mask = this.build(content, place.transform);
    if (channel === 'luminance') mask.filters = [LUMINANCE_FILTER];
    return { ...place, parent: addNode(place.parent, new Node2D({ mask })) };
  }

  /** A filter spreads what it is given, so the box has to cut its result and not its shapes. */
  #filtered(outer: Place, { steps, region }: Filter): Place {
    const place = region ? this.#boxed(outer, region) : outer;
    if (steps.length === 0 || (place.box && !hasArea(place.box))) return place;
    const box = region && movedBox(region, place.transform);
    return {
      ...place,
      box,
      parent: addNode(cutTo(place.parent, place.box), new FilterGraph(steps, place.transform, box)).content,
    };
  }

  #addText({ text, style, bounds }: ColorText, { parent, transform, box, opacity }: Place): void {
    const placed = nodeTransform(within(transform, translation(bounds.x, bounds.y)));
    const overhangs = box && !holds(box, movedBox(bounds, transform));
    cutTo(parent, overhangs ? box : undefined).add(new Text(text, { ...style, ...placed, alpha: opacity }));
  }

  #addShape(shape: Shape, place: Place): void {
    const { paint } = shape;
    const opacity = shape.opacity * place.opacity;
    if (!paint || opacity === 0 || (paint.type !== 'color' && !isUsable(paint.transform))) return;
    if (paint.type === 'pattern') {
      this.#addPattern(shape, paint, opacity, place);
      return;
    }
    const last = place.parent.children.at(-1);
    const isOpen = last instanceof Graphics && !(last instanceof PatternShape) && last !== place.parent.mask;
    drawShape(isOpen ? last : addNode(place.parent, new Graphics()), shape, this.#paintOf(paint, opacity), place);
  }

  #addPattern(shape: Shape, pattern: Pattern, alpha: number, place: Place): void {
    const tile = { x: 0, y: 0, width: pattern.width, height: pattern.height };
    const toNode = within(place.transform, pattern.transform);
    const [toTile, toUnit] = [inverseOf(pattern.transform), inverseOf(ontoBox(tile))];
    if (!toTile || !toUnit) return;
    // Editors fill a shape with an image by way of a single tile, which is drawn best as it is.
    if (holds(tile, inkOf(shape, toTile))) {
      const mask = drawShape(new Graphics(), shape, 'white', place);
      place.parent.add(new Node2D({ mask, alpha }).add(this.build(pattern.content, toNode)));
      return;
    }
    const node = new PatternShape(this.build(pattern.content, toUnit), within(toNode, ontoBox(tile)));
    node.alpha = alpha;
    place.parent.add(drawShape(node, shape, 'white', place));
  }

  #paintOf(paint: Exclude<Paint, Pattern>, opacity: number): NodePaint {
    if (paint.type === 'color') return faded(paint.color, opacity);
    if (paint.type !== 'image') {
      const stops: readonly Stop[] = paint.stops;
      return { ...paint, stops: stops.map(({ offset, color }) => ({ offset, color: faded(color, opacity) })) };
    }
    const known = this.#textureOf[paint.smooth ? 'smooth' : 'sharp'];
    let texture = known.get(paint.image);
    if (!texture) {
      texture = new Texture(paint.image, { wrap: 'clamp', filter: paint.smooth ? 'linear' : 'nearest' });
      known.set(paint.image, texture);
      this.textures.push(texture);
    }
    return { type: 'pattern', texture, transform: paint.transform, alpha: opacity };
  }
}
