/**
 * The doubles that describe a particle: its birth time, its lifetime and its starting state. Its motion follows from
 * these.
 */
export const [BORN, LIFE, X, Y, SPEED_X, SPEED_Y, ANGLE, SPIN, SIZE] = [0, 1, 2, 3, 4, 5, 6, 7, 8];
const FIELDS = 9;

/** Particles in the order of their birth, in a ring that grows up to a capacity and is then used again. */
export class ParticlePool {
  readonly capacity: number;
  values = new Float64Array(16 * FIELDS);
  length = 0;
  #first = 0;

  constructor(capacity: number) {
    this.capacity = capacity;
  }

  /** Where in `values` a particle starts. The oldest is 0. */
  offsetOf(index: number): number {
    return (this.#first + index * FIELDS) % this.values.length;
  }

  /** Gives the offset for a new particle. When the pool is full, the oldest particle makes room. */
  add(): number {
    if (this.length === this.capacity) this.#dropOldest();
    if (this.length * FIELDS === this.values.length) {
      const old = this.values;
      this.values = new Float64Array(2 * old.length);
      this.values.set(old.subarray(this.#first));
      this.values.set(old.subarray(0, this.#first), old.length - this.#first);
      this.#first = 0;
    }
    return this.offsetOf(this.length++);
  }

  /** Frees particles from the oldest on, up to the first that is still alive. */
  retire(time: number): void {
    const { values } = this;
    while (this.length > 0 && time - values[this.#first + BORN] >= values[this.#first + LIFE]) this.#dropOldest();
  }

  #dropOldest(): void {
    this.#first = this.offsetOf(1);
    this.length--;
  }
}
