import { join } from 'node:path';
import { root } from '../../scripts/setup/tools.js';

/** Pictures, profiles and generated inputs. */
export const OUTPUT = join(root, 'out', 'bench');
/** Bundled sides. They are inside the e2e package, so that they find its dependencies. */
export const BUNDLES = join(root, 'e2e', 'out', 'bench');

/** A label as part of a file name. */
export const slug = (label: string): string => label.toLowerCase().replace(/\W+/g, '-');
