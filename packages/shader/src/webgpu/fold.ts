/** Constant folding that gives the same bits on every JavaScript engine, and overflows where WGSL's formulas do. */
import { type Scalar, scalarOf } from '../check/checked-type.ts';
import { narrow } from '../check/constant.ts';
import type { Builtins, Constant } from '../check/dialect.ts';
import { componentwise } from '../check/fold.ts';
import { dotOf, type Vector } from '../check/fold-geometry.ts';
import { fold } from '../rare/fold.ts';
import { elementaryFunctions } from './elementary-functions.ts';

/** The work that one call of an elementary function counts as. It takes about a tenth of a millisecond. */
const ELEMENTARY_WORK = 1024;

function refract(args: readonly Constant[], scalar: Scalar, at: number): number[] {
  const [incident, normal, [ratio]] = args.map(({ values }) => values as Vector);
  const round = (value: number): number => narrow(value, scalar, at) as number;
  const cosine = dotOf(scalar, at)(normal, incident);
  const k = round(1 - round(round(ratio * ratio) * round(1 - round(cosine * cosine))));
  if (k < 0) return incident.map(() => 0);
  const bend = round(round(ratio * cosine) + round(Math.sqrt(k)));
  return incident.map((value, i) => round(round(ratio * value) - round(bend * normal[i])));
}

export function reproducibleFold(spend: (work: number, at: number) => void): Builtins['fold'] {
  const functions = elementaryFunctions();
  return (name, args, result, at) => {
    const scalar = scalarOf(result) as Scalar;
    const round = (value: number): number => narrow(value, scalar, at) as number;
    const elementary = functions[name];
    if (name === 'refract') return refract(args, scalar, at);
    if (name !== 'mix' && !elementary) return fold(name, args, result, at);
    return componentwise(args, result, (operands) => {
      const [a, b, c] = operands as number[];
      if (!elementary) return round(round(a * round(1 - c)) + round(b * c));
      spend(ELEMENTARY_WORK, at);
      return round(Number(elementary(a, b, 0, 0)));
    });
  };
}
