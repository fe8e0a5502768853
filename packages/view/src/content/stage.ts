import type { RenderView } from '@tercet/scene';
import type { Values } from '../parameters/spec.ts';
import type { FrameRequest, Outline } from '../session/source.ts';

/** How to draw a frame, and how to take back what was changed in the user's scene to draw it so. */
export interface Setting {
  readonly views: readonly RenderView[];
  undo?(): void;
}

/** Something that a renderer draws, fitted to a view's controls. */
export interface Stage {
  readonly outline: Outline;
  /** Comes before the definition's `update`. */
  prepare?(request: FrameRequest): unknown;
  set(request: FrameRequest): Setting;
  /** Takes the next thing to show if it is of its own kind, and says whether it did. */
  reuse?(next: unknown): boolean;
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
export class Changes {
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
