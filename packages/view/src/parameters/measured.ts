/** Tells a `width` that stands for the picture's size from one that is the user's own, such as that of a box. */
import { isNumeric, MEASURED, type ParameterSpec } from './spec.ts';

/** A parameter that stops short of this many pixels could not hold the size of a window. */
const SMALLEST_WINDOW = 256;

/**
 * Settles whether the view fills a parameter in, if its spec does not say. A function of pixels needs the picture's
 * size, so there a whole number is taken for a placeholder. In a scene, only zero is.
 */
export function settleMeasured(name: string, spec: ParameterSpec, isPerPixel: boolean): ParameterSpec {
  if (!MEASURED.includes(name) || !isNumeric(spec) || spec.measured !== undefined) return spec;
  const { value = 0, max = Infinity } = spec;
  const isSize = name === 'width' || name === 'height';
  const isPlaceholder = max >= SMALLEST_WINDOW && (isPerPixel ? Number.isInteger(value) : value === 0);
  return isSize && !isPlaceholder ? { ...spec, measured: false } : spec;
}
