// The canvases take their colours from the theme's style sheet.
import { solverIds } from '../../../solver/methods/descriptions.ts';
import type { Material } from '../../../solver/model/scene/scene.ts';
import { tissueColours } from './tissue-colours.ts';

export function readPalette() {
  const style = getComputedStyle(document.documentElement);
  const read = (name: string) => style.getPropertyValue(`--${name}`).trim();
  return {
    background: read('viewport'),
    grid: read('viewport-grid'),
    axes: ['x', 'y', 'z'].map((axis) => read(`axis-${axis}`)),
    text: read('text'),
    muted: read('text-muted'),
    accent: read('accent'),
    port: read('port'),
    load: read('load'),
    mark: read('mark'),
    slender: read('accent'),
    field: read('field'),
    refinement: read('refinement'),
    solvers: Object.fromEntries(solverIds.map((id) => [id, read(`solver-${id}`)])),
    font: read('font'),
  };
}

export type Palette = ReturnType<typeof readPalette>;

const libraryColours = new Map([
  ['pec', '#c9973f'],
  ['copper', '#c8733f'],
  ['gold', '#dcb02c'],
  ['silver', '#a9b1bb'],
  ['aluminium', '#8d9aab'],
  ['vacuum', '#9db8d2'],
  ['brass', '#c2a64a'],
  ...['zinc', 'tin', 'stainless-steel'].map((name) => [name, '#9aa3ad'] as const),
  ...['fr4', 'ro4003c', 'ro4350b', 'duroid-5880'].map((name) => [name, '#4f9a62'] as const),
  ...tissueColours,
  ['ptfe', '#cfcab8'],
]);
/** None is near a metal's, so that a patch shows on its substrate. */
const ownColours = ['#5aa469', '#6f8fd8', '#c77fb5', '#d9808f', '#86b85c', '#9a86d1', '#5fa8c9', '#5fb0a0'];

/** A material keeps its colour from one design to the next. */
export function materialColour(name: string): string {
  const hash = [...name].reduce((sum, letter) => (sum * 31 + letter.charCodeAt(0)) % 65521, 0);
  return libraryColours.get(name) ?? ownColours[hash % ownColours.length];
}

/** Metal is opaque. Anything else shows what is inside it. */
export function materialOpacity({ name, sigma }: Material): number {
  if (name === 'vacuum') return 0.15;
  return sigma[0] >= 1e4 ? 1 : 0.5;
}
