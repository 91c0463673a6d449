// Brings a head and a handset together, adding whichever is missing.

import { useState } from 'react';
import { errorAt } from '../../solver/base/diagnostic.ts';
import { identity } from '../../solver/geometry/affine.ts';
import { boundsHold, grown } from '../../solver/geometry/bounds.ts';
import { resolveParameters } from '../../solver/model/design/parameters.ts';
import { type Design, directions, walkObjects } from '../../solver/model/design/schema.ts';
import { type HandsetPose, phantomCaveat } from '../../solver/model/design/schema-phantoms.ts';
import { handsetBands } from '../../solver/templates/handset.ts';
import { AnswerButtons } from '../dialogs/answer-buttons.tsx';
import { showDialog, tell } from '../dialogs/dialog-stack.tsx';
import { objectsAmong } from '../editing/arrange.ts';
import { markersOf } from '../editing/markers.ts';
import { objectAt, placementOf } from '../editing/move.ts';
import { quantityFrom, readQuantity } from '../editing/quantity.ts';
import { resolved } from '../editing/resolved.ts';
import { boundsOfObjects, objectsAt } from '../editing/shapes.ts';
import { fitView } from '../stage/live-stage.ts';
import { useProject } from '../state/project.ts';
import { editForSar } from './place-phantoms.ts';
import { addHandset, earpieceOf, type Heading, handsetClash, headIn, likelyHeading, poseHead } from './placing.ts';

type Choice = Heading & Required<Pick<HandsetPose, 'position' | 'ear' | 'distance'>> & { band: string };

/** The selected objects, or else the one that is called 'handset', or else all that is no body. */
function handsetIn(design: Design, selection: readonly string[]) {
  const { scene } = resolved(design);
  const bodies = new Set(scene.objects.flatMap(({ material, path }) => (material.tissue ? [path] : [])));
  const named = walkObjects(design.objects).flatMap(({ object, path }) => (object.name === 'handset' ? [path] : []));
  const all = (design.objects ?? []).map((_, i) => `objects[${i}]`);
  for (const candidates of [objectsAmong(selection), named, all]) {
    const paths = candidates.filter((path) => !bodies.has(path));
    const bounds = boundsOfObjects(objectsAt(scene, new Set(paths)).filter(({ path }) => !bodies.has(path)));
    if (!bounds) continue;
    const feed = markersOf(scene).find(
      ({ kind, point }) => kind === 'port' && boundsHold(grown(bounds, 1e-9), { min: point, max: point }),
    );
    const name = paths.length > 1 ? `${paths.length} objects` : `'${objectAt(design, paths[0]).name}'`;
    return { name, bounds, heading: likelyHeading(bounds, feed?.point) };
  }
  return undefined;
}

function PoseForm({ first, handset, answer }: { first: Choice; handset?: string; answer(choice?: Choice): void }) {
  const [choice, setChoice] = useState(first);
  const { scope } = resolveParameters(useProject.getState().design);
  const { value = 0, error } = readQuantity(quantityFrom(String(choice.distance)), 'length', scope);
  const fault =
    error ||
    (value < 0 && 'The distance is negative. Make it zero or more.') ||
    (choice.facing[1] === choice.top[1] && 'Its face and its top need different axes.');
  const list = (label: string, key: keyof Choice, options: readonly string[]) => (
    <label>
      {label}
      <select
        aria-label={label}
        value={choice[key]}
        onChange={({ target }) => setChoice({ ...choice, [key]: target.value })}
      >
        {options.map((option) => (
          <option key={option}>{option}</option>
        ))}
      </select>
    </label>
  );
  return (
    <form className="import-form" action={() => answer({ ...choice, distance: quantityFrom(String(choice.distance)) })}>
      <p className="hint">
        The head is turned about {handset ?? 'a new handset'}, whose ports and sheets stay square to the axes.{' '}
        {phantomCaveat}
      </p>
      {list('Position', 'position', ['cheek', 'tilt'])}
      {list('Ear', 'ear', ['right', 'left'])}
      <label>
        Distance
        <input value={choice.distance} onChange={({ target }) => setChoice({ ...choice, distance: target.value })} />
      </label>
      {handset ? list('It faces', 'facing', directions) : list('Band', 'band', handsetBands)}
      {handset && list('Its top is', 'top', directions)}
      {fault && <p className="field-note error">{fault}</p>}
      <footer>
        <AnswerButtons verb="Place" disabled={Boolean(fault)} onCancel={() => answer()} />
      </footer>
    </form>
  );
}

export async function putHandsetAtEar(): Promise<void> {
  const { design, selection } = useProject.getState();
  const [handset, head] = [handsetIn(design, selection), headIn(design)];
  const clash = !handset && handsetClash(design);
  const refuse = (path: string, message: string) => tell('The handset was not placed', [errorAt(path, message)]);
  if (clash) return refuse('', `A handset needs the name '${clash}', which is taken. Rename that.`);
  if (head && placementOf(design, head.path, 'outer') !== identity)
    return refuse(head.path, 'The head is in a group that has been moved. Take it out of the group.');
  const before = head?.object.type === 'headPhantom' ? head.object.handset : undefined;
  const { position = 'cheek', ear = 'right', distance = '0 mm' } = before ?? {};
  const heading = handset?.heading ?? { facing: '+y', top: '-x' };
  const first: Choice = { position, ear, distance, ...heading, band: handsetBands[0] };
  const choice = await showDialog<Choice>('Handset at the ear', (answer) => (
    <PoseForm first={first} handset={handset?.name} answer={answer} />
  ));
  if (!choice) return;
  const { band, ...pose } = choice;
  editForSar('Put the handset at the ear', (draft) => {
    if (!handset) addHandset(draft, band, [0, 0, 0]);
    return poseHead(draft, pose, handset ? earpieceOf(handset.bounds, pose) : [0, 0, 0]);
  });
  fitView();
}
