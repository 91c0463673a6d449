// What every field editor shares: the place in the design that it edits, and what is wrong there.

import { createContext, useContext } from 'react';
import { formatPath } from '../../solver/base/diagnostic.ts';
import type { Design } from '../../solver/model/design/schema.ts';
import { type Field, type Keys, valueAt } from '../editing/schema-fields.ts';
import { setCarrying } from '../editing/typed-values.ts';
import type { Problem } from '../state/problems.ts';
import { edit, useProject } from '../state/project.ts';
import { remark } from '../state/workspace.ts';

export interface Place<F extends Field = Field> {
  field: F;
  keys: Keys;
  /** The control's name for assistive technology: "Point 2 z". */
  label: string;
}

export const ProblemsContext = createContext<readonly Problem[]>([]);

export const useValue = (keys: Keys): unknown => useProject((state) => valueAt(state.design, keys));

export function useProblemsAt(keys: Keys): Problem[] {
  const path = formatPath(keys);
  return useContext(ProblemsContext).filter((problem) => !problem.source && problem.path === path);
}

/** A box has six coordinates, and a wire of four points twelve. */
const maxTypedTogether = 12;

/** The designs before the values that were last typed for the selected item, the latest first. */
function earlierDesigns(): Design[] {
  const { past, selection } = useProject.getState();
  const steps = past.slice(-maxTypedTogether).reverse();
  const end = steps.findIndex((step) => !step.label.startsWith('Change ') || step.selection[0] !== selection[0]);
  return steps.slice(0, end < 0 ? undefined : end).map(({ design }) => design);
}

export function setValue({ keys, label }: Pick<Place, 'keys' | 'label'>, value: unknown): void {
  edit(`${value === undefined ? 'Remove' : 'Change'} ${label}`, (design) =>
    remark(setCarrying(design, keys, value, earlierDesigns())),
  );
}

export function ProblemNotes({ keys }: { keys: Keys }) {
  return useProblemsAt(keys).map(({ severity, message }) => (
    <p key={message} className={`field-note ${severity}`}>
      {message}
    </p>
  ));
}

const spellings: Record<string, string> = {
  sar: 'SAR',
  rcs: 'RCS',
  rcsSweep: 'RCS sweep',
  bistaticRcs: 'Bistatic RCS',
};

/** `farField` as "Far field". */
export const inWords = (key: string): string =>
  spellings[key] ?? key[0].toUpperCase() + key.slice(1).replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`);
