export { webgl } from './webgl-backend.ts';
