import type { Pixmap } from '@tercet/image';
import { type FrameRequest, isPaint, type Paint } from './source.ts';

/** Where a session's pictures go: a page or a terminal. */
export interface Screen {
  /** Resolves when the picture is there to see. */
  show(picture: Pixmap | Paint, request: FrameRequest): Promise<void> | void;
  nextFrame(): Promise<void>;
  /** Whether it has so few pixels that a draft would show nothing. */
  readonly coarse?: boolean;
}

/** Puts pictures on a screen, and takes back a partial one whose work has failed. */
export class Presenter {
  /** Width over height of the picture that is showing, if it came in another shape than was asked for. */
  ownAspect: number | undefined;
  readonly #screen: Screen;
  #whole: { readonly image: Pixmap; readonly request: FrameRequest } | undefined;
  #showsPart = false;
  #shownAt: number[] = [];

  constructor(screen: Screen) {
    this.#screen = screen;
  }

  /** Whole pictures in the last second. */
  get rate(): number {
    return this.#shownAt.length;
  }

  get hasShown(): boolean {
    return this.#shownAt.length > 0;
  }

  showPart(image: Pixmap, request: FrameRequest): void {
    this.#showsPart = true;
    void this.#show(image, request);
  }

  async showWhole(picture: Pixmap | Paint, request: FrameRequest): Promise<void> {
    await this.#show(picture, request);
    this.#whole = isPaint(picture) ? undefined : { image: picture, request };
    this.#showsPart = false;
    const now = performance.now();
    this.#shownAt = [...this.#shownAt.filter((at) => at > now - 1000), now];
  }

  /** Replaces a partial picture with the last whole one, or with an empty one if there was none. */
  retractPart(failed: FrameRequest): void {
    if (!this.#showsPart) return;
    this.#showsPart = false;
    const { width, height } = failed;
    const image = this.#whole?.image ?? { width, height, data: new Uint8Array(4 * width * height) };
    void this.#show(image, this.#whole?.request ?? failed);
  }

  forget(): void {
    this.ownAspect = this.#whole = undefined;
    this.#shownAt = [];
  }

  #show(picture: Pixmap | Paint, request: FrameRequest): Promise<void> | void {
    const isAsAsked = isPaint(picture) || (picture.width === request.width && picture.height === request.height);
    this.ownAspect = isAsAsked ? undefined : picture.width / picture.height;
    return this.#screen.show(picture, request);
  }
}
