import type { Item } from '../../../model/scene/scene.ts';

/** More objects with the same kind of detail, such as the pads of a board, share one diagnostic. */
const maxObjects = 4;

/** Details in the groups that each get a diagnostic. `subject` begins its sentence, as in "'lid' has". */
export function groupedByObject<Detail>(details: readonly Detail[], objectOf: (detail: Detail) => Item) {
  const byObject = [...Map.groupBy(details, (detail) => objectOf(detail).path).values()];
  return (byObject.length > maxObjects ? [details] : byObject).map((items) => {
    const [path, ...others] = new Set(items.map((detail) => objectOf(detail).path));
    const { name } = objectOf(items[0]);
    const subject = others.length > 0 ? `'${name}' and ${others.length} other objects have` : `'${name}' has`;
    return { items, path, subject, related: others.length > 0 ? others : undefined };
  });
}
