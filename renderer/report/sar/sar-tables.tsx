import { formatLength } from '../../../solver/base/format.ts';
import { isDesignPhantom, walkObjects } from '../../../solver/model/design/schema.ts';
import { phantomCaveat } from '../../../solver/model/design/schema-phantoms.ts';
import { type Peak, peaksOf, type SarResult } from '../../../solver/results/sar-results.ts';
import { absent, percentText } from '../charts/notation.ts';
import { materialColour } from '../charts/palette.ts';
import { sceneOfRun, type Trace } from '../charts/traces.ts';
import { ListTable } from '../results/list-table.tsx';
import { basisOf, driveAtLimit, marginText, massText, sarText, wattText } from '../results/sar-wording.ts';
import { TableHead } from '../results/table-head.tsx';
import { powerBudget } from './power-budget.ts';

interface TableProps {
  trace: Trace;
  result: SarResult;
}

export function PeakTable({ trace, result }: TableProps) {
  const { unit } = sceneOfRun(trace.record);
  const peaks = peaksOf(result);
  const row = (label: string, cell: (peak: Peak) => string) => [label, ...peaks.map(cell)];
  const hasPhantom = walkObjects(trace.record.design.objects).some(({ object }) => isDesignPhantom(object));
  const notes = [
    `At ${basisOf(result)}, by ${result.method}.`,
    'The limits are the FCC’s (1\u00a0g) and ICNIRP’s (10\u00a0g), for the head and trunk of the public.',
    hasPhantom ? phantomCaveat : 'This is not a certification.',
  ];
  return (
    <div className="sar-tables">
      {peaks.length > 0 && (
        <ListTable
          name="Peak SAR"
          trace={trace}
          headings={['Mean over', ...peaks.map(({ mass }) => mass)]}
          rows={[
            row('Peak SAR', ({ sar }) => sarText(sar)),
            row('Limit', ({ limit }) => `${limit} W/kg`),
            row('Margin', marginText),
            row('Reached at', (peak) => driveAtLimit(result, peak)),
            row('Cube side', ({ cube }) => formatLength(cube.side, unit, 3)),
            ...['x', 'y', 'z'].map((name, axis) =>
              row(`Centre, ${name}`, ({ cube }) =>
                formatLength(Number(cube.center[axis].toFixed(4)), unit).replace(/^-/, '−'),
              ),
            ),
          ]}
          note={notes.join(' ')}
        />
      )}
      <ListTable
        name="Other SAR"
        trace={trace}
        headings={['Mean over', 'SAR']}
        rows={[
          [`Whole body, ${massText(result.mass)}`, sarText(result.wholeBody)],
          ['One cell, at most', sarText(result.peakLocal)],
        ]}
        note={`At ${basisOf(result)}. The body is all the tissue in the model. One cell’s SAR depends on the mesh.`}
      />
    </div>
  );
}

export function AbsorptionTable({ trace, result }: TableProps) {
  const { terms, kind, whole } = powerBudget(result);
  const cells = (watts: number) => [wattText(watts), percentText(watts / whole, 2)];
  const rows = terms.map(({ name, watts, isAbsorbed }) => {
    const tissue = isAbsorbed ? result.tissues.find((each) => each.name === name) : undefined;
    return [name, ...cells(watts), ...(tissue ? [massText(tissue.mass), sarText(tissue.sar)] : [absent, absent])];
  });
  const total = ['All tissue', ...cells(result.absorbedPower), massText(result.mass), sarText(result.wholeBody)];
  const check = result.balance ? ' Each part is measured by itself, so what is unaccounted shows the error.' : '';
  return (
    <div className="sar-tables">
      <ListTable
        name="Power and SAR by tissue"
        trace={trace}
        headings={['Goes to', 'Power', 'Share', 'Mass', 'Mean SAR']}
        rows={[...rows, total]}
        note={`At ${basisOf(result)}. Shares are of the ${wattText(whole)} of ${kind} power.${check}`}
      />
    </div>
  );
}

/** What the colours of the anatomy stand for. */
export function TissueKey({ trace, result }: TableProps) {
  return (
    <table className="result-table list" aria-label="Tissues">
      <TableHead headings={['Tissue', 'Mass']} trace={trace} />
      <tbody>
        {result.tissues.map(({ name, mass }) => (
          <tr key={name}>
            <th scope="row" style={{ borderLeft: `12px solid ${materialColour(name)}` }}>
              {name}
            </th>
            <td>{massText(mass)}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
