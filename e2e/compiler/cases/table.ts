import { BITS } from './bits.ts';
import type { Case } from './case.ts';
import { FLOW } from './flow.ts';
import { NEIGHBORS } from './neighbors.ts';
import { NUMERIC } from './numeric.ts';
import { OPERATORS } from './operators.ts';

/** The one table. Every backend, and the folding of constants, is held to all of it. */
export const CASES: readonly Case[] = [...OPERATORS, ...NUMERIC, ...BITS, ...NEIGHBORS, ...FLOW];
