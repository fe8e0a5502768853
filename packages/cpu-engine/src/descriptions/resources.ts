/** Resources as a front describes them to the engine: in WebGPU's terms, valid, and with every default filled in. */

/** Some bytes of the heap: a buffer, or a part of one. */
export interface Span {
  readonly address: number;
  readonly size: number;
}

export interface Extent {
  readonly width: number;
  readonly height: number;
  /** The depth of a 3D texture, and otherwise the number of layers. */
  readonly depth: number;
}

export interface TextureDescription extends Extent {
  readonly format: GPUTextureFormat;
  readonly dimension: GPUTextureDimension;
  readonly levels: number;
  readonly samples: 1 | 4;
}

export interface ViewDescription {
  /** The texture's format, or that with or without `-srgb`. The aspect does not change it. */
  readonly format: GPUTextureFormat;
  readonly dimension: GPUTextureViewDimension;
  readonly aspect: GPUTextureAspect;
  readonly firstLevel: number;
  readonly levels: number;
  readonly firstLayer: number;
  readonly layers: number;
}

export interface SamplerDescription {
  readonly addressModeU: GPUAddressMode;
  readonly addressModeV: GPUAddressMode;
  readonly addressModeW: GPUAddressMode;
  readonly magFilter: GPUFilterMode;
  readonly minFilter: GPUFilterMode;
  readonly mipmapFilter: GPUMipmapFilterMode;
  readonly lodMinClamp: number;
  readonly lodMaxClamp: number;
  readonly compare?: GPUCompareFunction;
  readonly maxAnisotropy: number;
}

/** How the rows and images of a copy lie in linear memory. Rows are rows of blocks. */
export interface ImageLayout {
  readonly bytesPerRow: number;
  readonly rowsPerImage: number;
}
