import { compileShader } from '@tercet/shader';
import { emitJavaScript } from '../javascript/emit-javascript.ts';
import type { Evaluator, Field } from './field.ts';
import { type CompiledField, FieldWriter } from './field-writer.ts';
import { RecentlyUsed } from './recently-used.ts';

const ENTRY = '\n@fragment fn main(@location(0) p: vec3f) -> @location(0) f32 { return shapeDistance(p); }';

/**
 * A shape is a value that no renderer or scene owns, and an animation builds a new one for every frame. This memo lets
 * shapes that differ only in their numbers share their JavaScript, which makes their first `distance` ten times
 * cheaper. It is bounded, and never changes a result.
 */
const emitted = /* @__PURE__ */ new RecentlyUsed<ReturnType<typeof emitJavaScript>>();

export function compileField(field: Field): CompiledField {
  field.compiled ??= new FieldWriter().compile(field);
  return field.compiled;
}

/** The field's own WGSL as a JavaScript function. */
export function evaluatorOf(field: Field): Evaluator {
  if (field.evaluator) return field.evaluator;
  const { wgsl, uniforms } = compileField(field);
  const emit = () => emitJavaScript(compileShader(wgsl + ENTRY, { file: 'shape.wgsl' }));
  field.evaluator = emitted.get(wgsl, emit)(uniforms.map(({ floats }) => floats));
  return field.evaluator;
}
