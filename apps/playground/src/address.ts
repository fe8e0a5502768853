/** The state in the URL, as in `#pbr?backend=cpu&camera=…&p.roughness=0.5`. */
import { fromText, MEASURED, type Session, samePose } from '@tercet/view/internal';

export interface Address {
  readonly id: string;
  readonly query: URLSearchParams;
}

export function readAddress(): Address {
  const [, id, query] = /^#?([^?]*)\??(.*)$/.exec(location.hash) ?? [];
  return { id, query: new URLSearchParams(query) };
}

export function hashOf(id: string, fields: Readonly<Record<string, string | undefined>>): string {
  const given = Object.entries(fields).filter((field): field is [string, string] => field[1] !== undefined);
  const query = String(new URLSearchParams(given)).replaceAll('%2C', ',');
  return `#${id}${query && `?${query}`}`;
}

/** The fields of an address that record what the user has changed in a view. */
export function fieldsOf({ edits, parameters, orbit }: Session): Record<string, string | undefined> {
  const names = Object.keys(edits).filter((name) => !MEASURED.includes(name));
  const pose = orbit && !samePose(orbit.pose, orbit.home) ? orbit.pose : undefined;
  const camera = pose && [pose.yaw, pose.pitch, pose.distance, ...pose.pivot].map((number) => +number.toPrecision(5));
  return { camera: camera?.join(), ...Object.fromEntries(names.map((name) => [`p.${name}`, parameters.text(name)])) };
}

/** Applies an address's parameters and camera to the view. A value that does not fit is passed over. */
export function restore({ parameters, orbit }: Session, query: URLSearchParams): void {
  const values = Array.from(parameters.specs, ([name, spec]) => {
    const text = query.get(`p.${name}`);
    return [name, text === null ? undefined : fromText(spec, text)];
  });
  parameters.restore(Object.fromEntries(values));
  const numbers = query.get('camera')?.split(',').map(Number) ?? [];
  const [yaw, pitch, distance, x, y, z] = numbers;
  if (numbers.length === 6 && numbers.every(Number.isFinite) && distance > 0)
    orbit?.set({ yaw, pitch, distance, pivot: [x, y, z] });
}
