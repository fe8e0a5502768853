import type { Box } from '@tercet/math';
import type { Camera, Scene, VisualNode } from '@tercet/scene';
import type { PictureSettings } from '../options/settings.ts';
import type { Changes } from './changes.ts';

/** A model that stands upright on its turntable, ready to be painted and lit. */
export interface PhotoSet {
  /** It is made for this picture, so anything may be added to it or set on it. */
  readonly scene: Scene;
  /** The parts of the model that the camera frames. */
  readonly parts: readonly VisualNode[];
  /** The parts that the framing ignores. */
  readonly ignored: readonly VisualNode[];
  /** Whether the framing ignores anything, which may be only some triangles or points of a part. */
  readonly isCropped: boolean;
  /** The box around what is framed, through all the poses of the output. */
  readonly bounds: Box;
  readonly settings: PictureSettings;
  /** Every change to the model itself goes through this, since the model may be the caller's. */
  readonly changes: Changes;
  /** Asks for a call before each frame, with the model posed, as for a light that follows the camera. */
  beforeFrame(prepare: (camera: Camera) => void): void;
}
