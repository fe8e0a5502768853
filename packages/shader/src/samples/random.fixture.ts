/** Seeded choices. The generator is Tommy Ettinger's Mulberry32. */
export function seeded(seed: number) {
  let state = Math.imul(seed + 1, 0x9e3779b1);
  const word = () => {
    state = (state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(state ^ (state >>> 15), state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return (mixed ^ (mixed >>> 14)) >>> 0;
  };
  const below = (end: number) => word() % end;
  const unit = () => word() / 2 ** 32;
  return {
    word,
    below,
    unit,
    chance: (odds: number) => unit() < odds,
    pick: <Item>(items: readonly Item[]) => items[below(items.length)],
  };
}

export type Random = ReturnType<typeof seeded>;
