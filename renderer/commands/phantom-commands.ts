import * as icons from 'lucide-react';
import type { PhantomType } from '../../solver/model/design/schema-phantoms.ts';
import { putHandsetAtEar } from '../phantoms/at-the-ear.tsx';
import { placeHandset, placePhantom } from '../phantoms/place-phantoms.ts';
import { handsetClash } from '../phantoms/placing.ts';
import { useProject } from '../state/project.ts';
import { kindIcons } from '../widgets/kind-icons.ts';
import { type Command, needsDesign, tool } from './command.ts';
import { importChosenVoxels } from './import-voxels.ts';

const phantom = (label: string, type: PhantomType, stem: string, place: string, material?: string) =>
  tool(label, kindIcons[type], placePhantom(type, stem, place, material), { synonyms: 'phantom SAR body tissue' });

function needsHandsetNames(): string | undefined {
  const clash = handsetClash(useProject.getState().design);
  return needsDesign() ?? (clash && `The design already has a handset, or uses its name '${clash}'.`);
}

export const phantomCommands = {
  head: phantom('Layered head', 'headPhantom', 'head', 'the point between the ears'),
  liquidHead: phantom('Liquid-filled head', 'headPhantom', 'head', 'the point between the ears', 'head-liquid'),
  hand: phantom('Hand', 'handPhantom', 'hand', 'the middle of the palm'),
  torso: phantom('Torso', 'torsoPhantom', 'torso', 'the middle of the trunk'),
  flatPhantom: phantom('Flat phantom', 'flatPhantom', 'phantom', "the middle of the liquid's underside"),
  layeredSphere: phantom('Layered sphere', 'spherePhantom', 'sphere', 'the centre'),
  handset: tool('Handset', icons.Smartphone, placeHandset, { synonyms: 'phone PIFA', obstacle: needsHandsetNames }),
  atTheEar: {
    label: 'Handset at the ear',
    icon: icons.Ear,
    synonyms: 'phone cheek tilt SAR',
    obstacle: needsDesign,
    run: putHandsetAtEar,
  },
  importVoxels: {
    label: 'Import a voxel model',
    icon: kindIcons.voxels,
    synonyms: 'NIfTI raw anatomy labels',
    obstacle: needsDesign,
    run: importChosenVoxels,
  },
} satisfies Record<string, Command>;

export const phantomMenu = [
  ['head', 'liquidHead', 'hand', 'torso'],
  ['flatPhantom', 'layeredSphere', 'importVoxels'],
  ['handset', 'atTheEar'],
] as const;
