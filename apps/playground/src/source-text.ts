import type { Entry } from '@tercet/examples/gallery';

// Vite reads these files as text when it builds, and needs their path as a literal.
const MODULE_TEXTS = import.meta.glob<string>('./*.ts', {
  base: '../../../packages/examples/src/gallery/views',
  query: '?raw',
  import: 'default',
});

/** The code that is shown beside an example's picture. */
export const sourceTextOf = async ({ id, shader }: Entry): Promise<string> => shader ?? MODULE_TEXTS[`./${id}.ts`]();
