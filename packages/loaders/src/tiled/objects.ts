import type { Vec2 } from '@tercet/math';
import type { Node2D, Sprite } from '@tercet/scene';
import type { JsonObject } from '../text/json-object.ts';
import { readClass, readProperties, type TiledProperties } from './document.ts';

const SHAPES = ['ellipse', 'capsule', 'point', 'polygon', 'polyline', 'text'] as const;

/** An object as Tiled describes it, with its template filled in. */
export interface TiledShape {
  readonly id: number;
  readonly name: string;
  readonly class: string;
  readonly shape: (typeof SHAPES)[number] | 'rectangle' | 'tile';
  /**
   * In Tiled's own coordinates. On an isometric map, those run along the cells, `tileHeight` to each. On an oblique
   * map, they are as if it had no skew.
   */
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
  /** Radians clockwise, about `x` and `y`. */
  readonly rotation: number;
  readonly visible: boolean;
  /** The points of a polygon or a polyline, relative to `x` and `y`. */
  readonly points: readonly Vec2[];
  readonly text: string | undefined;
  readonly properties: TiledProperties;
}

export interface TiledObject extends TiledShape {
  /** The node of its object layer. */
  readonly layer: Node2D;
  /** What draws a tile object. */
  readonly sprite: Sprite | undefined;
  /** What draws it: the sprite of a tile, or the node of a text. A shape has one only if `shapes` was asked for. */
  readonly node?: Node2D | undefined;
}

/** Returns whichever of an object and its template states a field. The object comes first. */
export function holderOf(key: string, object: JsonObject, template?: JsonObject): JsonObject {
  return template?.has(key) && !object.has(key) ? template : object;
}

export function readShape(object: JsonObject, template?: JsonObject): TiledShape {
  const holder = (key: string) => holderOf(key, object, template);
  const number = (key: string) => holder(key).number(key, 0);
  const shape = holder('gid').whole('gid', 0) ? 'tile' : (SHAPES.find((key) => holder(key).value(key)) ?? 'rectangle');
  const points = shape === 'polygon' || shape === 'polyline' ? holder(shape).objects(shape) : [];
  object.reading.spend('nodes', 1 + points.length / 16);
  return {
    id: object.number('id', 0),
    name: holder('name').name,
    class: readClass(object) || (template ? readClass(template) : ''),
    shape,
    x: number('x'),
    y: number('y'),
    width: number('width'),
    height: number('height'),
    rotation: (number('rotation') / 180) * Math.PI,
    visible: holder('visible').flag('visible', true),
    points: points.map((point) => [point.number('x'), point.number('y')]),
    text: holder('text').object('text')?.text('text', ''),
    properties: { ...(template && readProperties(template)), ...readProperties(object) },
  };
}
