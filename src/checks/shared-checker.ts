import { Checker } from './checker.ts';

/** The one checker of all entry points, so that a mistake is reported once. In Node, production turns it off. */
export const checker = new Checker(globalThis.process?.env?.NODE_ENV !== 'production');
