// What a design holds or names, but its scene lacks. Every run says so.
import { type Diagnostic, infoAt, warningAt } from '../../base/diagnostic.ts';
import { type Design, type DesignObject, isLeftOut } from '../design/schema.ts';
import { missingParts } from '../readers/mesh/embed.ts';

const maxNamed = 20;

/** The objects that are solved, and the outermost of those that are left out. */
function reached(objects: readonly DesignObject[] = []): DesignObject[] {
  return objects.flatMap((object) => ('children' in object && !isLeftOut(object) ? reached(object.children) : object));
}

/** For a design that resolves without an error. */
export function omissionsOf(design: Design): Diagnostic[] {
  const objects = reached(design.objects);
  const names = objects.filter(isLeftOut).map(({ name }) => `'${name}'`);
  const more = names.length > maxNamed ? ` and ${names.length - maxNamed} more` : '';
  const files = new Set(objects.flatMap((object) => (object.type === 'mesh' && !object.leftOut ? object.file : [])));
  return [
    ...[...files].flatMap((file) => missingParts(design, file) ?? []).map((message) => warningAt('files', message)),
    ...(names.length > 0
      ? [infoAt('objects', `Left out, and so not solved: ${names.slice(0, maxNamed).join(', ')}${more}.`)]
      : []),
  ];
}
