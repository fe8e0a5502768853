import { Node } from '@tercet/scene';
import type { UpDirection } from '../options/settings.ts';

const QUARTER_TURN = Math.PI / 2;

/** The turn that takes each direction to +Y. */
const TURNS: Readonly<Record<UpDirection, Partial<Pick<Node, 'pitch' | 'roll'>>>> = {
  x: { roll: QUARTER_TURN },
  '-x': { roll: -QUARTER_TURN },
  y: {},
  '-y': { roll: Math.PI },
  z: { pitch: -QUARTER_TURN },
  '-z': { pitch: QUARTER_TURN },
};

/** An empty node that turns its children so that their direction `up` points up. */
export const uprightNode = (up: UpDirection = 'y'): Node => Object.assign(new Node(), TURNS[up]);
