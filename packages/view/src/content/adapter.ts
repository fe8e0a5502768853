import type { RenderView } from '@tercet/scene';
import type { Values } from '../parameters/spec.ts';
import type { FrameRequest, Framing, Remarks, SourceInfo } from '../session/source.ts';

/** What to draw for one frame, and how to undo the changes that were made to the user's scene for it. */
export interface FrameSetup {
  readonly views: readonly RenderView[];
  undo?(): void;
}

/** Connects one kind of content, such as a 3D scene, a shader or a map, to a view's camera, parameters and keys. */
export interface ContentAdapter {
  readonly info: SourceInfo;
  /** Called for each frame, before the definition's `update`. */
  prepare?(request: FrameRequest): unknown;
  setUp(request: FrameRequest): FrameSetup;
  /** Called when a frame has been drawn. */
  afterFrame?(request: FrameRequest): Remarks;
  /** Measures the content as it is now. It is absent if the author has chosen the camera. */
  frame?(): Framing;
  /** Switches to new content if that is of the same kind, and returns whether it did. */
  reuse?(next: unknown): boolean;
  /** The adapter calls this when its picture is out of date, as when a map tile arrives. */
  onStale?: () => void;
}

export const cssSize = ({ width, height, pixelRatio }: FrameRequest) => ({
  width: width / pixelRatio,
  height: height / pixelRatio,
});

export const boundsOf = ({ left, top, right, bottom }: Values) => ({
  left: Number(left),
  top: Number(top),
  right: Number(right),
  bottom: Number(bottom),
});

/** Changes to a user's objects that last for one frame. */
export class TemporaryChanges {
  readonly #undo: (() => void)[] = [];

  set<Target, Key extends keyof Target>(target: Target, key: Key, value: Target[Key]): void {
    const before = target[key];
    if (before === value) return;
    target[key] = value;
    this.later(() => {
      target[key] = before;
    });
  }

  later(undo: () => void): void {
    this.#undo.push(undo);
  }

  undo(): void {
    for (const undo of this.#undo.splice(0).reverse()) undo();
  }
}
