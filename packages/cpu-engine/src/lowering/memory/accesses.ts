import { clearBytes, type Expr, type Instruction, i32, node, unique } from '@tercet/wasm/internal';
import { type Effects, JOIN, type Predecessors } from '../../flow/effects.ts';
import { type FlowExpr, reachable, resolve } from '../../flow/graph.ts';
import { findLaneSteps } from '../../flow/lane-steps.ts';
import { type Address, addressNode, simplify } from './address.ts';
import { loadWords } from './loads.ts';
import { SCRATCH } from './scratch.ts';
import { maskedAddresses, pieceOf, type Store, storeWords } from './stores.ts';

/** The word at an offset from an address node, until it is replaced with a load. */
const WORD: Instruction = { code: [], result: 'v128', equalLanes: 'when-operands-are' };

interface PendingStore {
  readonly token: FlowExpr;
  readonly predecessors: Predecessors;
  readonly address: Expr;
  readonly store: Store;
}

/**
 * The loads and stores of one function. Their instructions are chosen when its graph is complete, since only then is it
 * known which words are used, and how the lanes of an index that a loop carries are related.
 */
export class Accesses {
  readonly effects: Effects;
  readonly #sink: Expr;
  readonly #stores: PendingStore[] = [];

  /** `scratch` is the address of the thread's `SCRATCH`. */
  constructor(effects: Effects, scratch: Expr) {
    this.effects = effects;
    this.#sink = i32.add(scratch, SCRATCH.sink);
  }

  /** A load that is not `ordered` may be moved anywhere, which suits memory that nothing writes. */
  load({ base, indices }: Address, offsets: readonly number[], ordered: boolean): readonly Expr[] {
    const words = (from: Expr) => {
      const address = addressNode({ base: from, indices });
      return offsets.map((offset) => node(WORD, [address], [offset]));
    };
    return ordered ? this.effects.read(base, words) : words(base);
  }

  store(request: Omit<Store, 'sink'>): void {
    const address = addressNode(request.address);
    this.effects.append((predecessors) => {
      const token = unique(JOIN, [...predecessors, address, request.mask, ...request.values]);
      this.#stores.push({ token, predecessors, address, store: { ...request, sink: this.#sink } });
      return token;
    });
  }

  /** Runs the stores that `build` gives for each lane's address, for the lanes in the mask. */
  scatter(base: Expr, offsets: Expr, mask: Expr, build: (address: Expr, lane: number) => readonly Expr[]): void {
    this.#run(maskedAddresses(base, offsets, mask, this.#sink).flatMap(build));
  }

  clear(address: Expr, bytes: number): void {
    this.#run([clearBytes(address, bytes)]);
  }

  #run(stores: readonly Expr[]): void {
    const { operands, cost, write } = pieceOf(stores);
    this.effects.perform(operands, cost, write);
  }

  /** Completes the graph. Gives the nodes that the outputs and the effects used before that. */
  finish(outputs: readonly Expr[]): ReadonlySet<Expr> {
    const live = reachable([...outputs, this.effects.end.token]);
    this.effects.finish(live);
    const wordsAt = new Map<Expr, FlowExpr[]>();
    for (const word of live) {
      if (word.instruction !== WORD) continue;
      const [address] = word.operands;
      if (!wordsAt.get(address)?.push(word)) wordsAt.set(address, [word]);
    }

    const stepOf = findLaneSteps(live);
    // Nothing is replaced until all is built, since the steps are those of the graph as it was.
    const replacements: [FlowExpr, Expr][] = [];
    for (const [address, words] of wordsAt) {
      const offsets = [...new Set(words.map(({ immediates }) => immediates[0]))].sort((a, b) => a - b);
      const loaded = loadWords(simplify(address, stepOf), offsets, stepOf);
      for (const word of words) replacements.push([word, loaded[offsets.indexOf(word.immediates[0])]]);
    }
    for (const { token, predecessors, address, store } of this.#stores) {
      const simplified = { ...store, address: simplify(address, stepOf), mask: resolve(store.mask) };
      replacements.push([token, storeWords(predecessors, simplified, stepOf)]);
    }
    for (const [pending, replacement] of replacements) pending.alias = replacement;
    return live;
  }
}
