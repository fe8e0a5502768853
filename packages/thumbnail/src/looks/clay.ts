import type { Look } from './look.ts';
import { look as studio } from './studio.ts';

/** The studio look with the whole model in one matt colour, so that only its shape shows. */
export const look: Look = { ...studio, defaults: { ...studio.defaults, color: '#c9a58b' } };
