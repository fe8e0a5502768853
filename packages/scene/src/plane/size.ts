/** The size of a picture in any unit. A renderer is one. */
export interface Size {
  readonly width: number;
  readonly height: number;
}
