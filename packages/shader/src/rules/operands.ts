import { isInteger, scalarOf } from '../check/checked-type.ts';
import type { Constant, Operation } from '../check/dialect.ts';
import { fail } from '../errors/shader-error.ts';

/** Refuses arguments that are wrong whatever the others turn out to be at run time. */
export function checkConstantArguments(name: Operation, args: readonly Partial<Constant>[], at: number): void {
  const [, second, third] = args.map(({ values }) => values);
  const scalar = args[0].type && scalarOf(args[0].type);
  const refuse = (wrong: boolean | undefined, cause: string): void => {
    if (wrong) fail('constant', at, cause);
  };
  if (name === '/' || name === '%') {
    refuse(isInteger(scalar) && second?.some((b) => !b), 'integer division by zero');
  } else if (name === '<<' || name === '>>') {
    refuse(scalar !== 'abstract-int' && second?.some((b) => b > 31), 'a shift must be by less than 32 bits');
  } else if (name === 'clamp') {
    refuse(third && second?.some((low, i) => low > third[i]), "clamp's low limit is above its high limit");
  } else if (name === 'smoothstep') {
    refuse(
      args[0].values?.some((low, i) => low === second?.[i]),
      "smoothstep's edges are equal",
    );
  } else if (name === 'ldexp') {
    refuse(
      second?.some((b) => b > (scalar === 'f32' ? 128 : 1024)),
      "ldexp's exponent is too large",
    );
  } else if (name === 'extractBits' || name === 'insertBits') {
    const [offset, count] = args.slice(-2).map(({ values }) => Number(values?.[0]));
    refuse(offset + count > 32, 'offset and count add up to more than 32 bits');
  }
}
