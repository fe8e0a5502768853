import type { Pixmap } from '@tercet/image';
import { IDENTITY } from '@tercet/vector/internal';
import type { Document } from '../document/document.ts';
import type { Element } from '../document/element.ts';
import { boxGeometry, hasArea } from '../tree/geometry.ts';
import { type Group, groupOf, type Item } from '../tree/tree.ts';
import type { Size } from '../values/numbers.ts';
import { fitViewBox } from '../values/view-box.ts';
import type { Scope } from './scope.ts';

/** A whole picture, from the origin to its size. */
export interface Picture extends Size {
  readonly content: Group;
}

function rasterPicture(image: Pixmap, { style }: Scope): Picture {
  const { width, height } = image;
  const smooth = !/pixelated|crisp-edges|optimizeSpeed/i.test(style['image-rendering']);
  const paint = { type: 'image', image, smooth, transform: IDENTITY } as const;
  const geometry = boxGeometry({ x: 0, y: 0, width, height });
  return { width, height, content: groupOf([{ kind: 'shape', geometry, paint, opacity: 1, rule: 'nonzero' }]) };
}

export function resolveImage(element: Element, scope: Scope, resolveFile: (document: Document) => Picture): Item[] {
  const { attributes, properties } = element;
  const source = scope.shared.document.images.get(attributes.href ?? '');
  if (!source || scope.style.visibility !== 'visible') return [];
  const picture = 'root' in source ? resolveFile(source) : rasterPicture(source, scope);
  const aspect = picture.width / picture.height;
  const [width, height] = [scope.length(properties.width, 'width'), scope.length(properties.height, 'height')];
  const port = {
    x: scope.length(properties.x, 'width') ?? 0,
    y: scope.length(properties.y, 'height') ?? 0,
    width: width ?? (height === undefined ? picture.width : height * aspect),
    height: height ?? (width === undefined ? picture.height : width / aspect),
  };
  if (!hasArea(port)) return [];
  const whole = { x: 0, y: 0, width: picture.width, height: picture.height };
  return [
    groupOf([groupOf([picture.content], fitViewBox(whole, port, attributes.preserveAspectRatio))], IDENTITY, port),
  ];
}
