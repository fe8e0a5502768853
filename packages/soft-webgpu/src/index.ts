/**
 * WebGPU on the CPU. This package is the standard's front: it converts and validates what a program asks for, and
 * hands plain, valid data to the engine. The folders follow the chapters of the specification. A class named `GPU…`
 * is the interface that a program holds, and the class without that prefix is the internal object behind it.
 */
export { create } from './create.ts';
export { createCanvas, type HeadlessCanvas } from './create-canvas.ts';
export { globals } from './globals.ts';
export { type Installation, type InstallOptions, install } from './install/install.ts';
