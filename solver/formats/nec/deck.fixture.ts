import { expandConfigurations } from '../../model/design/configurations.ts';
import { overrideDesign } from '../../model/design/override.ts';
import { parseDesign } from '../../model/design/parse.ts';
import { sceneOf } from '../../model/resolve/resolve.ts';
import { readNec } from './read.ts';

/** Cards may be parted by ' | '. */
export const read = (cards) => readNec(cards.replaceAll(' | ', '\n'), 'deck');
export const designOf = (cards) => parseDesign(read(cards).design);
export const sceneFrom = (cards, set) => sceneOf(overrideDesign(designOf(cards), { set }));
export const configurationsOf = (cards) => expandConfigurations(designOf(cards));
export const notesOn = (cards) =>
  read(cards).diagnostics.map(({ severity, path, message }) => `${severity} ${path}: ${message}`);

/** Two wires of ten segments, each a metre long, which a card at line 4 may follow. */
export const pair = 'GW 1 10 0 0 1 0 0 11 .001 | GW 2 10 3 0 1 3 0 11 .001 | GE';

/** Uses every card. */
export const everyCard = `CM Every card
CE
SY h=2 ft, turns=2, f=14.2
SY a=atn(h/2), coil=3uH
GW 1 5 0 0 h 0 1+sin(a) h #12
GW 2 3 1 0 1 1 0 2 0
GC 0 0 1.2 .001 .002
GA 3 6 .5 10 170 .001
GH 4 12 .2 .2*turns .1 .1 .1 .1 .001
GM 10 1 0 0 a 0 3 1 3
GM 0 0 0 0 0 5 5 1 0
GR 100 2
GX 200 100
GS 0 0 1.5
GE 1
GN 0 16 0 0 13 .005 5 .001
GD 0 0 0 0 80 4 20 1
LD 0 1 2 3 1 coil 1e-9
LD 3 2 0 0 1e3
LD 5 0 0 0 3e7
LD 6 3 2 2 200 coil 40pF
LD 7 1 1 2 3 .004
TL 1 1 3 50% -300 0 0 0 .01
NT 1 5 4 1 .01 0 0 .02 .01
EX 6 1 3 0 1 1
FR 0 3 0 0 f .1
RP 6 1 1
NE 0 3 3 1 0 0 9 1 1 0
EX 2 2 1 0 10 20 30 5 0 .5
NH 1 2 1 1 9 0 45 1
NX
GW 1 3 0 0 0 0 0 1 .01
GE
EX 0 1 2
EN`;
