import type { Rectangle } from '@tercet/math';
import type { Affine } from '@tercet/vector';
import { type Element, ownProperty } from '../document/element.ts';
import { hasArea, translation, within } from '../tree/geometry.ts';
import { type Group, groupOf } from '../tree/tree.ts';
import type { Size } from '../values/numbers.ts';
import { fitViewBox, parseViewBox } from '../values/view-box.ts';
import type { Scope } from './scope.ts';

export const clipsOverflow = (element: Element): boolean =>
  !/^(visible|auto)$/.test(ownProperty(element, 'overflow') ?? '');

/** The scope of what is drawn under a further transform. */
export function transformed(scope: Scope, transform: Affine): Scope {
  const { context } = scope;
  return context ? scope.with({ context: { ...context, transform: within(context.transform, transform) } }) : scope;
}

/** The children of an `svg` or a `symbol`, fitted into a rectangle. */
export function fillViewport(element: Element, port: Rectangle, scope: Scope): Group {
  const viewBox = parseViewBox(element.attributes.viewBox);
  const fit = viewBox ? fitViewBox(viewBox, port, element.attributes.preserveAspectRatio) : translation(port.x, port.y);
  return groupOf(
    transformed(scope, fit)
      .with({ viewport: viewBox ?? port })
      .childrenOf(element),
    fit,
  );
}

/** An inner `svg`, or a `symbol`. `size` is what the `use` that draws it asks for. */
export function resolveViewport(element: Element, scope: Scope, size: Partial<Size> = {}): Group[] {
  const { attributes } = element;
  const port = {
    x: scope.length(attributes.x, 'width') ?? 0,
    y: scope.length(attributes.y, 'height') ?? 0,
    width: size.width ?? scope.length(attributes.width, 'width') ?? scope.viewport.width,
    height: size.height ?? scope.length(attributes.height, 'height') ?? scope.viewport.height,
  };
  if (!hasArea(port)) return [];
  return [groupOf([fillViewport(element, port, scope)], undefined, clipsOverflow(element) ? port : undefined)];
}

/** The size that a root asks for. A side that it leaves open follows from the other and the view box, if it has one. */
export function naturalSize({ attributes, properties }: Element, scope: Scope): Partial<Size> {
  const viewBox = parseViewBox(attributes.viewBox);
  const [width, height] = (['width', 'height'] as const).map((side) => {
    const text = [properties[side], attributes[side]].find((value) => value && !/%|v[whm]|auto/.test(value));
    return scope.length(text, side);
  });
  if (!viewBox) return { width, height };
  const aspect = viewBox.width / viewBox.height;
  return {
    width: width ?? (height === undefined ? viewBox.width : height * aspect),
    height: height ?? (width === undefined ? viewBox.height : width / aspect),
  };
}
