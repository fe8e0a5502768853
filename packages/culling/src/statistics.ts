export interface CullingStats {
  /** Objects that could have been drawn: `culled` and `drawn` together. */
  tested: number;
  culled: number;
  drawn: number;
  /**
   * Boxes compared with the frustum. The spatial index makes this far less than `tested` when most objects are static.
   */
  boxTests: number;
}
