/**
 * Random expressions whose values are the same on every backend. Floats stay multiples of 1/16 from -64 to 64, so
 * their sums and products are exact in any order, fused or not, and may steer control flow.
 */
import type { Scalar } from '../cases/case.ts';
import { type Callee, holds, matrix, numeric, partsOf, type Scope, type Type, type Variable } from './scope.ts';
import { joined, type Text, text } from './text.ts';

/**
 * `T` is an operand of the result's type, and `S` one of its scalars. `F`, `I`, `U` and `B` are operands of the same
 * size, and `f`, `i`, `u` and `b` are scalars. `N` is any one kind of number, `V` a vector and `M` a square matrix.
 * `K` is a constant other than zero, and `H` one for a shift. `$` is the name of the result's type.
 */
const INTEGER = `(T + T); (T - T); (T * T); (T / T); (T % T); (T & T); (T | T); (T ^ T); (T << U); (T >> U); (~T);
    (T + S); (S * T); (T / S); (S % T);
  (T + K); (K - T); (T * K); (T / K); (T % K); (T & $(K)); (T << H); (T >> H); abs(T); min(T, T); max(T, T);
    clamp(T, T, T); select(T, T, B); select(T, T, b);
  countOneBits(T); countLeadingZeros(T); countTrailingZeros(T); firstLeadingBit(T); firstTrailingBit(T);
    reverseBits(T);
  extractBits(T, u % 40, u % 40); insertBits(T, T, u % 40, u % 40); $(I); $(U); $(B); $(F * 16); $(F * 1e8);
    bitcast<$>(I); bitcast<$>(U); $(dot(V, V))`;
const FORMS: Record<Scalar, string> = {
  i32: `${INTEGER}; (-T); sign(T); $(dot4I8Packed(u, u)); $(unpack4xI8(u).y); frexp(F).exp`,
  u32: `${INTEGER}; $(dot4U8Packed(u, u)); $(pack4xI8Clamp(vec4(i, i, 1, -1))); $(unpack4xU8(u).z)`,
  f32: `(-T); abs(T); min(T, T); max(T, T); floor(T); ceil(T); round(T); trunc(T); fract(T); sign(T); step(T, T);
    saturate(T); modf(T).fract; modf(T).whole;
    select(T, T, B); select(T, T, b); $(B); $(I % 64); ($(U % 1024) * 0.0625); {T + T}; {T - S}; {K - T}; {T * K};
    {round(T * T)}; {floor(S * T + T)};
    {ceil(fma(T, T, T))}; {trunc(mix(T, T, saturate(T)))}; {$(floor(dot(V, V)))}; {floor(ldexp(T, I % 4))};
    {floor(T * 0.25)}`,
  bool: `(N < N); (N <= N); (N > N); (N >= N); (N == N); (N != N); (N < N); (N > N); (!T); (T & T); (T | T);
    (T == T); (T != T); select(T, T, T); $(U & (U >> H));
    $(b && b); $(b || b); $(b && b); $(b || b); $(all(V)); $(any(V))`,
};
const FLOAT_VECTOR_FORMS = '{floor(M * T)}; {floor(T * M)}; {floor(transpose(M)[1])}';

function literal({ random }: Scope, scalar: Scalar): string {
  if (scalar === 'bool') return String(random.chance(0.5));
  if (scalar === 'f32') return `${(random.below(257) - 128) / 16}f`;
  const word = random.chance(0.8) ? random.below(12) - 3 : random.pick([2 ** 31, 2 ** 31 - 1, random.word()]);
  return scalar === 'i32' ? `i32(${word | 0})` : `${word >>> 0}u`;
}

export const constant = (scope: Scope, type: Type): string =>
  type.scalar && !type.count
    ? literal(scope, type.scalar)
    : `${type.name}(${partsOf(type)
        .map((part) => constant(scope, part))
        .join(', ')})`;

/** Never a constant, so that the compiler refuses no division by zero or overflow. Now and then out of range. */
function indexInto(scope: Scope, count: number, depth: number): Text {
  const { random } = scope;
  if (depth < 0 || random.chance(0.4)) return String(random.below(count));
  return !scope.isCompute && random.chance(0.15)
    ? expression(scope, numeric(random.pick(['i32', 'u32'])), depth - 1)
    : text`${expression(scope, numeric('u32'), depth - 1)} % ${count}`;
}

/** A part of a variable. */
export function placeIn(
  scope: Scope,
  variable: Pick<Variable, 'type'> & { text: Text },
  wanted: Type,
  depth: number,
): Text {
  const { type } = variable;
  if (type.name === wanted.name) return variable.text;
  const member = type.members && scope.random.pick(type.members.filter((each) => holds(each.type, wanted)));
  const letter = type.scalar && scope.random.chance(0.5) && 'xyzw'[scope.random.below(type.count as number)];
  const step =
    member || letter ? `.${member?.name ?? letter}` : text`[${indexInto(scope, type.count as number, depth)}]`;
  return placeIn(scope, { text: [variable.text, step], type: member?.type ?? (type.element as Type) }, wanted, depth);
}

/** Whether a pointer to `wanted` can be had. None can point into a vector. */
export const canPointInto = (type: Type, wanted: Type): boolean =>
  type.name === wanted.name || (!type.scalar && partsOf(type).some((part) => canPointInto(part, wanted)));

export function pointerInto(
  scope: Scope,
  variable: Pick<Variable, 'type'> & { text: Text },
  wanted: Type,
  depth: number,
): Text {
  const { type } = variable;
  if (type.name === wanted.name) return text`&${variable.text}`;
  const member = type.members && scope.random.pick(type.members.filter((each) => canPointInto(each.type, wanted)));
  const step = member ? `.${member.name}` : text`[${indexInto(scope, type.count as number, depth)}]`;
  return pointerInto(
    scope,
    { text: [variable.text, step], type: member?.type ?? (type.element as Type) },
    wanted,
    depth,
  );
}

/** Returns nothing if the callee costs too much, or if there are too few variables for its pointers. */
export function call(scope: Scope, callee: Callee | undefined, depth: number): Text | undefined {
  if (!callee || callee.cost > scope.budget.left) return undefined;
  const targets: (Variable | undefined)[] = [];
  for (const { type, pointer } of callee.parameters) {
    const free = scope.variables.filter(
      (each) => each.root && canPointInto(each.type, type) && !targets.some((taken) => taken?.root === each.root),
    );
    if (pointer && free.length === 0) return undefined;
    targets.push(pointer ? scope.random.pick(free) : undefined);
  }
  scope.budget.left -= callee.cost;
  const args = callee.parameters.map(({ type }, i) => {
    const target = targets[i];
    return target ? pointerInto(scope, target, type, depth - 1) : expression(scope, type, depth - 1);
  });
  return text`${callee.name}(${joined(args)})`;
}

function operation(scope: Scope, type: Type & { scalar: Scalar }, depth: number): Text {
  const { random } = scope;
  const { scalar, count = 1 } = type;
  const forms = scalar === 'f32' && count > 1 && random.chance(0.1) ? FLOAT_VECTOR_FORMS : FORMS[scalar];
  const form = random.pick(forms.split(';')).trim();
  const sized = (kind: Scalar) => numeric(kind, count);
  const operands: Record<string, Type> = {
    T: type,
    S: numeric(scalar),
    N: sized(random.pick(['i32', 'u32', 'f32'])),
    V: numeric(scalar, 2 + random.below(3)),
    M: matrix(count, count),
    ...Object.fromEntries(
      (['f32', 'i32', 'u32', 'bool'] as const).flatMap((kind) => [
        [kind[0], numeric(kind)],
        [kind[0].toUpperCase(), sized(kind)],
      ]),
    ),
  };
  return form.split(/(\b[A-Zfiub]\b|[${}])/).map((piece) => {
    if (piece === '$') return type.name;
    if (piece === '{' || piece === '}') return piece === '{' ? 'clamp(' : `, ${type.name}(-64), ${type.name}(64))`;
    if (piece === 'K') return String(random.pick([1, 2, 3, 4, 5, 7, 8, 16, 60]));
    if (piece === 'H') return `${sized('u32').name}(${random.below(32)})`;
    return Object.hasOwn(operands, piece) ? expression(scope, operands[piece], depth - 1) : piece;
  });
}

function construction(scope: Scope, type: Type, depth: number): Text {
  const { random } = scope;
  if (type.scalar && random.chance(0.4)) {
    const size = 2 + random.below(3);
    const letters = partsOf(type).map(() => 'xyzw'[random.below(size)]);
    return text`${expression(scope, numeric(type.scalar, size), depth - 1)}.${letters.join('')}`;
  }
  const parts = partsOf(type).map((part, i) =>
    i > 0 && !part.count && part.scalar && random.chance(0.3)
      ? literal(scope, part.scalar)
      : expression(scope, part, depth - 1),
  );
  return text`${type.name}(${joined(parts)})`;
}

function choose(scope: Scope, type: Type, depth: number): Text {
  const { random } = scope;
  if (depth > 0 && random.chance(0.25)) {
    const called = call(scope, random.pick(scope.callees.filter(({ result }) => result?.name === type.name)), depth);
    if (called) return called;
  }
  if (depth > 0 && type.scalar && random.chance(0.7)) return operation(scope, { ...type, scalar: type.scalar }, depth);
  const holders = scope.variables.filter((each) => holds(each.type, type));
  // Recent variables are the likelier, so that values flow on. Some global holds each kind of scalar and vector.
  const holder = holders[Math.max(random.below(holders.length), random.below(holders.length))];
  const composite = partsOf(type).length > 0;
  return holder && (!composite || (depth <= 0 && type.scalar) || random.chance(0.6))
    ? placeIn(scope, holder, type, depth)
    : construction(scope, type, depth);
}

export const expression = (scope: Scope, type: Type, depth: number): Text => ({
  text: choose(scope, type, depth),
  type: type.name,
  simplest: `${type.name}()`,
});
