import { formatBytes, formatDuration, formatFrequency, formatNumber } from '../../../solver/base/format.ts';
import { designHash } from '../../../solver/model/design/hash.ts';
import { isActive } from '../../../solver/post/active.ts';
import { figureDifferences, type HeadlineFigures, headlineFigures } from '../../../solver/post/figures.ts';
import type { Stats } from '../../../solver/results/run.ts';
import { absent } from '../charts/notation.ts';
import {
  type Choice,
  isImported,
  isNormalised,
  leadingTrace,
  portFigureName,
  portIn,
  reflectionName,
  sName,
  type Trace,
} from '../charts/traces.ts';
import { referencesOf } from '../plots/port-plots.tsx';
import { fieldFigures } from './field-figures.ts';
import { portRows, radiationRows } from './headline-rows.ts';

/** Zero or left out where it is not known. */
const costs = [
  { label: 'Time', of: (stats: Stats) => stats.setupSeconds + stats.solveSeconds, show: formatDuration },
  { label: 'Memory, estimated', of: (stats: Stats) => stats.memoryBytes, show: formatBytes },
];

/** Where the figures that hold at one frequency were taken. */
function footnotes(figures: HeadlineFigures[], names: string[], spot: string): string[] {
  function at(subject: string, frequencies: (number | undefined)[]) {
    const known = frequencies.flatMap((f, i) =>
      f === undefined ? [] : [{ text: formatFrequency(f), name: names[i] }],
    );
    const isAlike = known.every(({ text }) => text === known[0].text);
    const places = isAlike ? known[0]?.text : known.map(({ text, name }) => `${text} (${name})`).join(' and ');
    return places ? [`${subject} at ${places}.`] : [];
  }
  const impedances = figures.map(({ impedance }) => impedance?.frequency);
  const gains = figures.map(({ radiation }) => radiation?.frequency);
  return [
    ...(impedances.every((frequency, i) => frequency === gains[i])
      ? at(`${spot} and gain`, gains)
      : [...at(spot, impedances), ...at('Gain', gains)]),
    ...(figures.some(({ bestMatch }) => bestMatch?.atEdge) ? ['* At the edge of the sweep.'] : []),
  ];
}

/** Each run's notes, with the runs' names where they are not all alike. */
function attributed(notes: string[][], traces: Trace[]): string[] {
  return [...new Set(notes.flat())].map((note) => {
    const owners = traces.filter((_, i) => notes[i].includes(note));
    const isCommon = notes.every((own) => own.length === 0 || own.includes(note));
    return isCommon ? note : `${owners.map(({ name }) => name).join(' and ')}: ${note}`;
  });
}

/** Each cell is named by its row and column, as in "Resonance, MoM". */
export function ComparisonTable({
  traces,
  choice,
  isCompact,
}: {
  traces: Trace[];
  choice: Choice;
  isCompact?: boolean;
}) {
  const { design, run } = leadingTrace(traces).record;
  // The far field is the first port's, and would be misread beside another's impedance.
  const isOtherPort = design.drive !== 'together' && choice.port > 0 && run.farField.length > 0;
  const isChosen = traces.some((trace) => trace.isChosen);
  const farFieldFrequency = choice.frequency;
  const impedanceFrequency = isChosen ? headlineFigures(run, { farFieldFrequency }).impedance?.frequency : undefined;
  const figures = traces.map((trace) => ({
    ...headlineFigures(trace.record.run, {
      port: portIn(trace, traces, choice),
      farFieldFrequency,
      impedanceFrequency,
    }),
    ...(isOtherPort && { radiation: undefined }),
  }));
  const isOneDesign =
    new Set(traces.flatMap(({ record }) => (isImported(record) ? [] : designHash(record.design)))).size < 2;
  const isPair = traces.length === 2;
  const hasDifferences = isPair ? isOneDesign || isChosen : !isCompact && (isOneDesign || isChosen);
  const base = Math.max(
    0,
    traces.findIndex(({ isReference }) => isReference),
  );
  const differences = traces
    .filter((_, i) => hasDifferences && i !== base)
    .map((trace) => ({
      trace,
      title: isPair ? 'difference' : `${trace.name} difference`,
      values: figureDifferences(figures[base], figures[traces.indexOf(trace)]),
    }));
  const isSweep = run.frequencies.length > 1 && run.ports.length > 0;
  const isGuide = isNormalised(traces, choice);
  const radiates = traces.some(({ record }) => record.run.farField.length > 0);
  const atPort = portRows(sName(choice.port, choice.port)).map((row) => ({
    ...row,
    label: portFigureName(traces, row.label),
  }));
  const rows = [...atPort, ...radiationRows].filter((row) => {
    if (isGuide && row.isInOhms) return false;
    if (isGuide && row.label === reflectionName(traces, choice)) return true;
    const isKnown = figures.some((each) => row.value(each));
    return row.isDetail
      ? isKnown && !(isCompact && isSweep) && !(isCompact && !row.difference)
      : isKnown || (isSweep && (radiates || !row.isRadiated));
  });
  const notes = footnotes(
    figures,
    traces.map(({ name }) => name),
    isGuide ? reflectionName(traces, choice) : portFigureName(traces, 'Impedance'),
  );
  const others = traces.map(({ record }) => fieldFigures(record, choice.frequency));
  const otherLabels = [...new Set(others.flatMap((each) => [...each.figures.keys()]))];
  notes.push(
    ...attributed(
      others.map((each) => each.notes),
      traces,
    ),
  );
  if (traces.some(({ record }) => isActive(record)))
    notes.push('Active figures are with all the ports driven together.');
  if (isOtherPort) notes.push(`The far field is known only with ${run.ports[0].name} driven.`);
  const references = referencesOf(traces, choice);
  if (references.length > 1) notes.push(`Each run’s match is against its own reference: ${references.join(' or ')} Ω.`);
  if (traces.length > 1 && !isOneDesign) notes.push('These runs are of different designs.');
  // Whoever asks for SAR looks for it first, and a small pane would have it out of sight.
  const leadsWithSar = traces.some(({ record }) => record.run.sar?.length);
  const otherRows = otherLabels.map((label) => (
    <tr key={label}>
      <th scope="row">{label}</th>
      {traces.map(({ name, isStale }, i) => (
        <td key={name} aria-label={`${label}, ${name}`} className={isStale ? 'muted' : undefined}>
          {others[i].figures.get(label) ?? absent}
        </td>
      ))}
      {differences.map(({ title }) => (
        <td key={title} />
      ))}
    </tr>
  ));

  return (
    <table className="result-table comparison" aria-label="Comparison">
      {notes.length > 0 && <caption>{notes.join(' ')}</caption>}
      <thead>
        <tr>
          <td />
          {traces.map(({ name, label, pen }) => (
            <th key={name} scope="col" style={{ color: pen.colour }}>
              {label}
            </th>
          ))}
          {differences.map(({ trace: { name } }) => (
            <th key={name} scope="col" title={`${name} less ${traces[base].name}`}>
              {isCompact ? 'Difference' : `${name} − ${traces[base].name}`}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {leadsWithSar && otherRows}
        {rows.map(({ label, value, difference }) => (
          <tr key={label}>
            <th scope="row">{label}</th>
            {traces.map(({ name, isStale }, i) => (
              <td
                key={name}
                aria-label={`${label}, ${name}`}
                className={isStale ? 'muted' : undefined}
                title={value(figures[i]) ? undefined : 'This run does not show it.'}
              >
                {value(figures[i]) ?? absent}
              </td>
            ))}
            {differences.map(({ title, values }) => (
              <td key={title} aria-label={`${label}, ${title}`} className="muted">
                {difference && (difference(values) ?? absent)}
              </td>
            ))}
          </tr>
        ))}
        {leadsWithSar || otherRows}
        {costs.slice(0, isCompact ? 1 : undefined).map(({ label, of, show }) => {
          const amounts = traces.map(({ record }) => of(record.run.stats));
          const ratio = (amount?: number) =>
            amount && amounts[base] ? `× ${formatNumber(amount / amounts[base], 2)}` : absent;
          return (
            amounts.some(Boolean) && (
              <tr key={label}>
                <th scope="row">{label}</th>
                {traces.map(({ name, isStale }, i) => (
                  <td key={name} aria-label={`${label}, ${name}`} className={isStale ? 'muted' : undefined}>
                    {amounts[i] ? show(amounts[i]) : absent}
                  </td>
                ))}
                {differences.map(({ title, trace }) => (
                  <td key={title} aria-label={`${label}, ${title}`} className="muted">
                    {ratio(amounts[traces.indexOf(trace)])}
                  </td>
                ))}
              </tr>
            )
          );
        })}
      </tbody>
    </table>
  );
}
