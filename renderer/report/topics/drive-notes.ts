// What drives the fields and currents that a section of the report shows.
import { farFieldFrequencies } from '../../../solver/model/scene/scene.ts';
import { leadingTrace, sceneOfRun, type Trace } from '../charts/traces.ts';

export function portDrive(traces: Trace[]): string {
  const { record } = leadingTrace(traces);
  const { ports } = record.run;
  const others = ports.length > 1 ? ', and the other ports matched' : '';
  if (ports.length === 0) return 'Amplitudes are peak values.';
  const source = record.design.drive === 'together' ? 'each port at its voltage' : `1 V at ${ports[0].name}${others}`;
  return `With ${source}. Amplitudes are peak values.`;
}

export function fieldDrive(traces: Trace[]): string {
  const { planeWave, sources } = sceneOfRun(leadingTrace(traces).record);
  const impressed = [planeWave && 'the plane wave', sources.length > 0 && 'the point sources'].filter(Boolean);
  return impressed.length > 0 ? `With ${impressed.join(' and ')}. Amplitudes are peak values.` : portDrive(traces);
}

export function currentDrive(traces: Trace[]): string {
  const { planeWave, ports } = sceneOfRun(leadingTrace(traces).record);
  if (!planeWave || ports.length === 0) return fieldDrive(traces);
  const sources = traces.flatMap(({ name, record }) => {
    const { run } = record;
    // Wire currents are those of the far field, which the ports radiate. With no far field, they are the wave's.
    const isLit = farFieldFrequencies(sceneOfRun(record)).length === 0;
    return [
      ...(run.surfaceCurrents?.length ? [`${name}’s surface currents are the plane wave’s.`] : []),
      ...(run.currents.length > 0 ? [`${name}’s wire currents are the ${isLit ? 'plane wave’s' : 'ports’'}.`] : []),
    ];
  });
  return `${sources.join(' ')} Amplitudes are peak values.`;
}
