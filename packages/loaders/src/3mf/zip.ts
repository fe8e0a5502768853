// A module of its own, so that it is loaded only when a file is written, and a bundler splits off just this function.
export { zipSync } from 'fflate';
