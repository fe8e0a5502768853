/**
 * Judges a mesh as a slicer does, by the places of its corners. `faults` counts the edges that do not have exactly one
 * face on each side, and `euler` is 2 for a sphere and 2 less for each hole through it.
 */
export function inspect({ positions, indices }) {
  const places = new Map();
  const welded = Array.from({ length: positions.length / 3 }, (_, i) => {
    const key = `${positions[3 * i]} ${positions[3 * i + 1]} ${positions[3 * i + 2]}`;
    if (!places.has(key)) places.set(key, places.size);
    return places.get(key);
  });
  const corners = indices ?? welded.map((_, i) => i);
  const edges = new Map();
  let volume = 0;
  for (let at = 0; at < corners.length; at += 3) {
    const [a, b, c] = [0, 1, 2].map((i) => positions.subarray(3 * corners[at + i], 3 * corners[at + i] + 3));
    for (let i = 0; i < 3; i++) {
      const [j, k] = [(i + 1) % 3, (i + 2) % 3];
      volume += (a[i] * (b[j] * c[k] - b[k] * c[j])) / 6;
      const edge = welded[corners[at + i]] * places.size + welded[corners[at + j]];
      edges.set(edge, (edges.get(edge) ?? 0) + 1);
    }
  }
  let faults = 0;
  for (const [edge, count] of edges) {
    const reverse = (edge % places.size) * places.size + Math.floor(edge / places.size);
    if (count !== 1 || reverse === edge || edges.get(reverse) !== 1) faults++;
  }
  return { faults, volume, euler: places.size - edges.size / 2 + corners.length / 3 };
}
