import { FileError } from './error.ts';

/** What a warning is about. The codes are stable, and docs/warnings.md explains each; the wording of messages is not. */
export type WarningCode =
  // Geometry
  | 'no-area'
  | 'no-faces'
  | 'non-finite-position'
  | 'too-few-corners'
  | 'polygon-too-large'
  | 'missing-attribute'
  | 'malformed-number'
  | 'wrong-count'
  | 'unsupported-geometry'
  // Materials and textures
  | 'missing-material'
  | 'missing-texture'
  | 'unused-texture'
  | 'reduced-texture'
  // Animation and extensions
  | 'damaged-animation'
  | 'damaged-camera'
  | 'unsupported-deformation'
  | 'unsupported-extension'
  // Archives
  | 'several-models'
  // Tile maps
  | 'missing-tile'
  | 'missing-font'
  | 'unsupported-blend-mode'
  // SVG
  | 'unsupported-element'
  | 'unsupported-style'
  | 'unsupported-filter'
  | 'broken-reference'
  // Pictures
  | 'blank-picture'
  | 'outside-frame'
  // Shaders
  | 'unfilled-uniform';

/** Something that was missing, left out or guessed at, but did not stop the work. */
export interface Warning {
  readonly code: WarningCode;
  /** One line that is safe to print: `robot.obj: the cause`. */
  readonly message: string;
  /** The path, URL or name of the file that it is about. */
  readonly file: string;
}

/** Makes a warning whose message has the same form as that of a `FileError`. */
export function createWarning(code: WarningCode, file: string, reason: string, line?: number): Warning {
  const { message } = new FileError('corrupt', file, reason, line === undefined ? {} : { line });
  return { code, message, file };
}
