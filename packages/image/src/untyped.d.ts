// What we use of the libraries that ship no types for it.
declare module 'jpeg-js/lib/decoder.js' {
  export default function decode(
    bytes: Uint8Array,
    options: { useTArray: true; tolerantDecoding: boolean; maxResolutionInMP: number; maxMemoryUsageInMB: number },
  ): { width: number; height: number; data: Uint8Array };
}

declare module 'gifenc' {
  export function GIFEncoder(): {
    writeFrame(indices: Uint8Array, width: number, height: number, options: object): void;
    finish(): void;
    bytes(): Uint8Array<ArrayBuffer>;
  };
  /** Where the package is loaded as CommonJS, its exports; else `GIFEncoder`. */
  const exported: { GIFEncoder?: typeof GIFEncoder };
  export default exported;
}
