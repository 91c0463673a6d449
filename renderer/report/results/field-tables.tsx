// Tables of the beam, the power budget, resonances and convergence.

import { formatFrequency } from '../../../solver/base/format.ts';
import { abs, subtract } from '../../../solver/linalg/complex.ts';
import type { Convergence, FarField, Run } from '../../../solver/results/run.ts';
import {
  absent,
  decibelText,
  fixed,
  frequencyText,
  impedanceText,
  percentText,
  significant,
} from '../charts/notation.ts';
import { gathered, type Trace } from '../charts/traces.ts';
import { ListTable } from './list-table.tsx';
import { type Row, RunTable } from './run-table.tsx';

interface FarFieldProps {
  traces: Trace[];
  frequency?: number;
}

type FieldRow = [label: string, value: (field: FarField) => string | undefined];

const rowsAt = (frequency: number | undefined, rows: FieldRow[]): Row[] =>
  rows.map(([label, value]) => [
    label,
    ({ run }) => {
      const field = run.farField.find((each) => each.frequency === frequency);
      return field && value(field);
    },
  ]);

const degrees = (angle?: number) => (angle === undefined ? undefined : `${fixed(angle, 1)}°`);
/** A run gives 99 dB for a ratio that is higher still. */
const ratio = (level?: number) => (level === undefined ? undefined : level >= 99 ? '≥ 99 dB' : decibelText(level));
const senses = { linear: 'linear', right: 'right-hand', left: 'left-hand' };

const beamRows: FieldRow[] = [
  ['Front-to-back', ({ frontToBack }) => ratio(frontToBack)],
  ['Beamwidth in θ', ({ beamwidthTheta }) => degrees(beamwidthTheta)],
  ['Beamwidth in φ', ({ beamwidthPhi }) => degrees(beamwidthPhi)],
  ['Polarisation', ({ polarization }) => polarization && senses[polarization.sense]],
  ['Axial ratio', ({ polarization }) => ratio(polarization?.axialRatio)],
  ['Tilt from θ̂', ({ polarization }) => degrees(polarization?.tilt)],
];

export const BeamTable = ({ traces, frequency }: FarFieldProps) => (
  <RunTable name="Beam" traces={traces} rows={rowsAt(frequency, beamRows)} />
);

/** As fractions of the accepted power. The total is not forced to 100 %, so its miss shows the error. */
export function PowerBudgetTable({ traces, frequency }: FarFieldProps) {
  const sinks = gathered(traces, ({ farField }) =>
    Object.keys(farField.find((field) => field.frequency === frequency)?.losses ?? {}),
  );
  const percent = (value?: number) => (value === undefined ? undefined : percentText(value, 2));
  const rows: FieldRow[] = [
    ['Radiated', ({ efficiency }) => percent(efficiency)],
    ...sinks.map((sink): FieldRow => [`Lost in ${sink}`, ({ losses }) => percent(losses?.[sink])]),
    [
      'Accounted for',
      ({ efficiency, losses }) =>
        sinks.length > 0
          ? percent(Object.values(losses ?? {}).reduce((sum, each) => sum + each, efficiency))
          : undefined,
    ],
  ];
  return <RunTable name="Power budget" traces={traces} rows={rowsAt(frequency, rows)} />;
}

export function ResonanceTable({ trace, resonances }: { trace: Trace; resonances: NonNullable<Run['resonances']> }) {
  const rows = resonances.map(({ frequency, q }, i) => [
    String(i + 1),
    frequencyText(frequency, 6),
    q === null ? '> 100,000' : significant(q),
    q === null ? absent : formatFrequency(frequency / q, 3),
  ]);
  const note =
    rows.length === 0
      ? 'No resonance was found in the band. Widen it, then run again.'
      : resonances.some(({ q }) => q === null)
        ? 'Above a Q of 100,000 no decay can be measured.'
        : undefined;
  return (
    <ListTable name="Resonances" headings={['Mode', 'Frequency', 'Q', 'Half-power width']} {...{ rows, note, trace }} />
  );
}

export function ConvergenceTable({ trace, steps }: Pick<Convergence, 'steps'> & { trace: Trace }) {
  const rows = steps.map(({ unknowns, impedance }, i) => [
    String(unknowns),
    impedanceText(impedance, 2),
    i === 0 ? absent : percentText(abs(subtract(impedance, steps[i - 1].impedance)) / abs(impedance), 2),
  ]);
  return (
    <ListTable
      name="Convergence"
      trace={trace}
      headings={['N', 'Impedance', 'Change']}
      rows={rows}
      note="The last row is the run’s own."
    />
  );
}
