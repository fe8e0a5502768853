import type { Pixmap } from 'tercet';

/** What every side of a workload is told. Plain data: it crosses into other processes. */
export interface Settings {
  readonly width: number;
  readonly height: number;
  /** Multiplies the number of triangles, sprites or meshes. 1 is the workload as it is described. */
  readonly amount: number;
  /** For the CPU backend. Absent: its default. */
  readonly threads?: number;
  /** Set for a side whose host is lavapipe. Tercet then draws with its WebGPU backend, on Dawn. */
  readonly onDawn?: boolean;
  /** The workload's input file: a path in Node, a URL in a browser. */
  readonly input: string;
}

/** Bytes of RGBA. Drawn on a transparent background, so that alpha shows which pixels were covered. */
export interface Picture extends Pixmap<Uint8Array> {
  /** Set by sides that read from WebGL, so that turning their rows over is not timed. */
  readonly bottomUp?: boolean;
}

export interface Drawing {
  /** Draws the frame with this number. No two frames are the same. */
  draw(frame: number): void;
  read(): Picture | Promise<Picture>;
}

export type Driver = 'swiftshader' | 'llvmpipe';

interface Named {
  readonly label: string;
  /** What a reader must know to judge its time, such as that it uses one thread. */
  readonly remark?: string;
  /** Set where another side runs the same code in the same way. A quick run, which only checks that, leaves it out. */
  readonly isRepeat?: boolean;
}

/** A side that draws frames in a process of its own: in Node, in Node with Dawn on lavapipe, or in Chromium. */
export interface DrawingSide extends Named {
  readonly host: 'node' | 'lavapipe' | Driver;
  /** A function that the workload's file exports under its own name. It is bundled for the host. */
  readonly start: (settings: Settings) => Drawing | Promise<Drawing>;
}

/** A side that is timed as a whole Node process, which turns the input into a PNG file. */
export interface ProcessSide extends Named {
  readonly host: 'process';
  /** Its memory is then spread over several processes, and is not reported. */
  readonly hasChildren?: boolean;
  readonly args: (settings: Settings, output: string) => Promise<string[]>;
}

export type Side = DrawingSide | ProcessSide;

/** One row of the results. Each file in workloads/ exports a function `workloads` that lists its rows. */
export interface Workload {
  /** The file's name, or that and a variant: `pbr`, `pbr:avocado`. */
  readonly name: string;
  /** The ratio that we aim for. */
  readonly aim: number;
  /** Default 1280 × 720. */
  readonly size?: readonly [number, number];
  /** Makes the input file and returns its path, or undefined if it is not at hand. */
  readonly input?: (quick: boolean) => Promise<string | undefined>;
  /** Time only `draw`, and not the wait for the pixels. */
  readonly submitOnly?: boolean;
  /** How far, of 255, a peer's colours may be from Tercet's on average. */
  readonly colorTolerance: number;
  /** Set where peers cannot light the scene as Tercet does. Colours are then compared at equal brightness. */
  readonly lightDiffers?: boolean;
  /** What the scaling report makes ten times as many of, and which setting does that. */
  readonly grows?: { readonly what: string; readonly by: 'amount' | 'size' };
  readonly tercet: Side;
  readonly peers: readonly Side[];
}

/** A peer that runs in Chromium, once on each software driver. */
export function onBothDrivers(label: string, start: DrawingSide['start']): Side[] {
  return [
    { label: `${label} on SwiftShader`, host: 'swiftshader', start, isRepeat: true },
    { label: `${label} on llvmpipe`, host: 'llvmpipe', start },
  ];
}

/** A peer that runs in Node, and draws on the calling thread alone. */
export function onOneThread(label: string, start: DrawingSide['start'], more?: string): Side {
  return { label, host: 'node', start, remark: more ? `one thread; ${more}` : 'one thread' };
}

/** Tercet's own scene as a peer, with its WebGPU backend on lavapipe. */
export function onLavapipe(start: DrawingSide['start']): Side {
  return { label: "Tercet's WebGPU backend on lavapipe", host: 'lavapipe', start };
}

/** The sides of a frame row, of which `onLavapipe` is always one. */
export function cpuAgainst(start: DrawingSide['start'], ...peers: Side[]): Pick<Workload, 'tercet' | 'peers'> {
  return {
    tercet: { label: 'Tercet', host: 'node', start },
    peers: [{ ...onLavapipe(start), isRepeat: true }, ...peers],
  };
}
