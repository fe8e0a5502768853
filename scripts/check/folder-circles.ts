// The folders of a package must stand in layers, so that each can be read without those above it.
import { posix } from 'node:path';

/** One import between two files of a package. Paths start at the root of the workspace. */
export interface FileImport {
  readonly file: string;
  readonly line: number;
  readonly target: string;
}

/**
 * For each file or folder, its siblings that it imports from, with the first import that shows it. A folder's path
 * ends in a slash.
 */
type SiblingGraph = Map<string, Map<string, FileImport>>;

const isFolder = (path: string) => path.endsWith('/');

/** The file or folder that holds `path` and whose parent also holds `other`. */
function branchOf(path: string, other: string): string {
  const [steps, otherSteps] = [path.split('/'), other.split('/')];
  const depth = steps.findIndex((step, i) => step !== otherSteps[i]) + 1;
  return steps.slice(0, depth).join('/') + (depth < steps.length ? '/' : '');
}

/** An import ties together the two branches at which the paths of its files part, so one graph serves every depth. */
function siblingGraph(imports: readonly FileImport[]): SiblingGraph {
  const graph: SiblingGraph = new Map();
  for (const found of imports) {
    if (found.file === found.target) continue;
    const [from, to] = [branchOf(found.file, found.target), branchOf(found.target, found.file)];
    const edges = graph.get(from) ?? new Map();
    if (!edges.has(to)) edges.set(to, found);
    graph.set(from, edges);
  }
  return graph;
}

/** The members of the shortest circle through `start`, in order, by breadth-first search. */
function shortestCircle(graph: SiblingGraph, start: string): string[] | undefined {
  const routes = new Map([[start, [start]]]);
  for (const [end, route] of routes) {
    for (const next of graph.get(end)?.keys() ?? []) {
      if (next === start) return route;
      if (!routes.has(next)) routes.set(next, [...route, next]);
    }
  }
  return undefined;
}

function describe(graph: SiblingGraph, circle: readonly string[]): string {
  const parent = `${posix.dirname(circle[0])}/`;
  const names = [...circle, circle[0]].map((path) => path.slice(parent.length));
  const steps = circle.flatMap((from, i) => graph.get(from)?.get(circle[(i + 1) % circle.length]) ?? []);
  return [
    `${parent} has an import circle: ${names.join(' → ')}`,
    ...steps.map(({ file, line, target }) => `  ${file}:${line} imports ${target.slice(parent.length)}`),
  ].join('\n');
}

/**
 * Describes the shortest circle through each folder that is part of one, with one import for each step. A file that
 * lies beside folders is a step of its own, so index.ts may import from all of them as long as none imports it back.
 * Circles among the files of one folder are allowed.
 */
export function circleFaults(imports: readonly FileImport[]): string[] {
  const graph = siblingGraph(imports);
  const reported = new Set<string>();
  return [...graph.keys()].filter(isFolder).flatMap((folder) => {
    const circle = reported.has(folder) ? undefined : shortestCircle(graph, folder);
    for (const member of circle ?? []) reported.add(member);
    return circle ? describe(graph, circle) : [];
  });
}
