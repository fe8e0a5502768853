/** What the user has changed in a view, as the fields of a URL: `camera=…&p.roughness=0.5`. Stored links hold these. */
import { samePose } from '../navigation/orbit.ts';
import { fromText } from '../parameters/values.ts';
import type { Session } from './session.ts';

export type AddressFields = Readonly<Record<string, string | undefined>>;

/** Significant digits of the camera's numbers. */
const CAMERA_DIGITS = 5;

export function addressFields({ edits, parameters, orbit, info }: Session): AddressFields {
  const pose = orbit && info.orbit && !samePose(orbit.pose, info.orbit.home) ? orbit.pose : undefined;
  const rounded = (number: number, digits = CAMERA_DIGITS) => Number(number.toPrecision(digits));
  // A pivot that is far from the origin needs more digits to stay as close to its place on the screen.
  const placed = (number: number, distance: number) =>
    rounded(number, Math.min(17, CAMERA_DIGITS + Math.max(0, Math.floor(Math.log10(Math.abs(number) / distance)))));
  const camera = pose && [
    ...[pose.yaw, pose.pitch, pose.distance].map((number) => rounded(number)),
    ...pose.pivot.map((number) => placed(number, pose.distance)),
  ];
  const edited = Object.keys(edits).map((name) => [`p.${name}`, parameters.text(name)]);
  return { camera: camera?.join(), ...Object.fromEntries(edited) };
}

/** Joins the fields that have a value into a query, in which commas stay readable. */
export function queryOf(fields: AddressFields): string {
  const given = Object.entries(fields).filter((field): field is [string, string] => field[1] !== undefined);
  return String(new URLSearchParams(given)).replaceAll('%2C', ',');
}

/** Applies an address's parameters and camera to a view. Returns the names of the fields that did not fit. */
export function restoreAddress({ parameters, orbit }: Session, query: URLSearchParams): string[] {
  const unfit: string[] = [];
  const values = [...query].flatMap(([field, text]) => {
    if (!field.startsWith('p.')) return [];
    const name = field.slice(2);
    const spec = parameters.specs.get(name);
    const value = spec && fromText(spec, text);
    if (value === undefined) unfit.push(name);
    return [[name, value]];
  });
  parameters.restore(Object.fromEntries(values));
  const numbers = query.get('camera')?.split(',').map(Number) ?? [];
  const [yaw, pitch, distance, x, y, z] = numbers;
  if (orbit && numbers.length === 6 && numbers.every(Number.isFinite) && distance > 0)
    orbit.set({ yaw, pitch, distance, pivot: [x, y, z] });
  else if (query.has('camera')) unfit.push('camera');
  return unfit;
}
