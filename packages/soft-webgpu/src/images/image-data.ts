export class ImageData {
  readonly data: Uint8ClampedArray;
  readonly width: number;
  readonly height: number;
  readonly colorSpace = 'srgb';

  /** Takes a width and a height, or the pixels and their width. */
  constructor(first: Uint8ClampedArray | number, second: number, third?: number) {
    const isBlank = typeof first === 'number';
    this.width = isBlank ? first : second;
    this.height = isBlank ? second : (third ?? first.length / 4 / second);
    const { width, height } = this;
    const isWhole = [width, height].every((side) => Number.isInteger(side) && side > 0);
    if (!isWhole || (!isBlank && first.length !== width * height * 4)) {
      throw new DOMException(`ImageData cannot be ${width}×${height} pixels with this data.`, 'IndexSizeError');
    }
    this.data = isBlank ? new Uint8ClampedArray(width * height * 4) : first;
  }
}
