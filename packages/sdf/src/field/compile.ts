import { compileShader } from '@tercet/shader';
import { emitJavaScript } from '../javascript/emit-javascript.ts';
import type { Field } from './field.ts';
import { type CompiledField, FieldWriter } from './field-writer.ts';

export type Evaluator = (x: number, y: number, z: number) => number;

const ENTRY = '\n@fragment fn main(@location(0) p: vec3f) -> @location(0) f32 { return shapeDistance(p); }';
const MOST_RECENT = 32;

const compiled = /* @__PURE__ */ new WeakMap<Field, CompiledField>();
const evaluators = /* @__PURE__ */ new WeakMap<Field, Evaluator>();
const recentModules = /* @__PURE__ */ new Map<string, ReturnType<typeof emitJavaScript>>();

/** What `make` gave for a source, if that is among the most recent. Shapes that differ only in numbers share theirs. */
export function recall<Made>(recent: Map<string, Made>, source: string, make: () => Made): Made {
  const made = recent.get(source) ?? make();
  recent.delete(source);
  recent.set(source, made);
  if (recent.size > MOST_RECENT) recent.delete(recent.keys().next().value as string);
  return made;
}

export function compileField(field: Field): CompiledField {
  const result = compiled.get(field) ?? new FieldWriter().compile(field);
  compiled.set(field, result);
  return result;
}

/** The field's own WGSL as a JavaScript function. */
export function evaluatorOf(field: Field): Evaluator {
  const known = evaluators.get(field);
  if (known) return known;
  const { wgsl, uniforms } = compileField(field);
  const emit = () => emitJavaScript(compileShader(wgsl + ENTRY, { file: 'shape.wgsl' }));
  const evaluator = recall(recentModules, wgsl, emit)(uniforms.map(({ floats }) => floats));
  evaluators.set(field, evaluator);
  return evaluator;
}
