// JSON pointers (RFC 6901): how the form's fields and the service's faults name a place in a request.

export const pointerTo = (path) =>
  path.map((step) => `/${String(step).replaceAll('~', '~0').replaceAll('/', '~1')}`).join('');

/** The path of a pointer that has no escapes. */
export const pathOf = (pointer) => pointer.split('/').slice(1);

export const valueAt = (object, path) => path.reduce((parent, step) => parent?.[step], object);

/** Sets a value, making the objects on the way. They have no prototype, so any name is an ordinary key. */
export function setAt(object, path, value) {
  const parent = path.slice(0, -1).reduce((outer, step) => (outer[step] ??= Object.create(null)), object);
  parent[path.at(-1)] = value;
}
