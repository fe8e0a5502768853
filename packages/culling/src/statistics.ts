export interface CullingStats {
  /** Objects that could have been drawn: `culled` and `drawn` together. */
  tested: number;
  culled: number;
  drawn: number;
  /** Boxes compared with the frustum. The spatial index makes this far less than `tested` where most is still. */
  boxTests: number;
}
