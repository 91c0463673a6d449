import { centreOf } from '../../solver/geometry/bounds.ts';
import { axes, axisNames } from '../../solver/geometry/vector.ts';
import { addItem } from '../editing/items.ts';
import { inUnit } from '../editing/quantity.ts';
import { resolved } from '../editing/resolved.ts';
import { boundsOfObjects } from '../editing/shapes.ts';
import { edit, useProject } from '../state/project.ts';

/** Through the middle of the model. A 2D design has just its own plane. */
export function addMoviePlanes(): void {
  const { objects, domain, unit } = resolved(useProject.getState().design).scene;
  const flat = axes.filter((axis) => domain && domain.min[axis] === domain.max[axis]);
  const bounds = flat.length > 0 ? domain : (boundsOfObjects(objects) ?? domain);
  edit('Add movie planes', (design) => {
    for (const axis of flat.length > 0 ? flat.slice(0, 1) : axes) {
      const at = inUnit(bounds ? centreOf(bounds)[axis] : 0, unit);
      addItem(design, 'outputs', 'movie', { type: 'movie', normal: axisNames[axis], at });
    }
  });
}
