// SAR and the power balance, from the heat in the mesh.

import { eta0 } from '../../../base/constants.ts';
import { type Diagnostic, errorAt, Refusal, warningAt } from '../../../base/diagnostic.ts';
import { formatFrequency } from '../../../base/format.ts';
import { type Output, outputFrequencies } from '../../../model/scene/scene.ts';
import type { Part } from '../../../model/structure/assembly.ts';
import { sarWarnings } from '../../../post/sar/self-checks.ts';
import { summarizeSar } from '../../../post/sar/summary.ts';
import type { PowerBalance, SarResult } from '../../../results/sar-results.ts';
import { type BoxSurface, boxSurface, outflow } from '../grid/box-surface.ts';
import type { BuildContext } from '../monitors/build-context.ts';
import type { DftMonitor } from '../monitors/monitors.ts';
import type { Phasors } from '../monitors/recording.ts';
import { areLossesWhole, type LossMonitor } from './losses.ts';
import { type TissueCells, tissueCells } from './sar-cells.ts';
import { cellPowers } from './sar-power.ts';

type SarOutput = Extract<Output, { type: 'sar' }>;

/** The fields at one frequency, and the watts that drive them. A plane wave has none. */
export interface Exposure {
  phasors: Phasors;
  accepted?: number;
  forward?: number;
}

export class SarMonitor {
  private readonly context: BuildContext;
  private readonly losses: LossMonitor;
  private readonly outputs: SarOutput[];
  private readonly cells: TissueCells;
  private readonly outlet?: { surface: BoxSurface; monitor: DftMonitor };

  /** Throws a `Refusal` where the mesh holds no tissue. */
  constructor(context: BuildContext, parts: readonly Part[], losses: LossMonitor) {
    const { scene, mesh, band, monitors } = context;
    this.context = context;
    this.losses = losses;
    this.outputs = scene.outputs.filter((output) => output.type === 'sar');
    const cells = tissueCells(mesh, parts, band.centre);
    if (!cells) {
      const message =
        'All tissue is outside the domain, or replaced by later solids, so there is no SAR. Move or reorder it.';
      throw new Refusal([errorAt(this.outputs[0].path, message)]);
    }
    this.cells = cells;
    // Under point sources, ports are sinks that no monitor reads.
    if (scene.planeWave || !areLossesWhole(scene) || (scene.sources.length > 0 && scene.ports.length > 0)) return;
    const isMur = mesh.axes.some(({ boundaries }) => boundaries.includes('mur'));
    const surface = boxSurface(mesh, isMur ? 1 : 0);
    this.outlet = { surface, monitor: monitors.dft(surface.slots, outputFrequencies(scene, 'sar')) };
  }

  private balance(
    { phasors, accepted = 0, forward }: Exposure,
    watts: Record<string, number>,
    factor: number,
  ): PowerBalance | undefined {
    if (!this.outlet) return undefined;
    const radiated = outflow(this.outlet.surface, phasors.fields(this.outlet.monitor)) / (2 * eta0);
    return {
      ...(forward !== undefined && { forward: factor * forward, reflected: factor * (forward - accepted) }),
      accepted: factor * accepted,
      radiated: factor * radiated,
      absorbed: Object.fromEntries(Object.entries(watts).map(([sink, power]) => [sink, factor * power])),
      unaccounted: factor * Object.values(watts).reduce((left, power) => left - power, accepted - radiated),
    };
  }

  private result(
    { frequency, normalize = 'accepted', power = 1 }: SarOutput,
    exposure: Exposure,
  ): SarResult | undefined {
    const { scene, mesh } = this.context;
    const given = scene.planeWave ? power : (exposure[normalize] ?? 0);
    if (!(given > 0)) return undefined;
    const factor = power / given;
    const heat = this.losses.heat(exposure.phasors);
    const tissues = [...this.cells.masses].map(([{ name }, mass]) => ({
      name,
      mass,
      absorbedPower: Object.hasOwn(heat.watts, name) ? factor * heat.watts[name] : 0,
    }));
    const balance = this.balance(exposure, heat.watts, factor);
    const powers = cellPowers(mesh, this.cells, heat).map((watts) => factor * watts);
    return {
      frequency,
      normalization: scene.planeWave
        ? { to: 'planeWave', amplitude: scene.planeWave.amplitude }
        : { to: normalize, power },
      ...summarizeSar(this.cells, powers, this.cells.labels, tissues),
      ...(balance && { balance }),
    };
  }

  read(exposureAt: (frequency: number) => Exposure): { sar: SarResult[]; diagnostics: Diagnostic[] } {
    const sar: SarResult[] = [];
    const diagnostics: Diagnostic[] = [];
    for (const output of this.outputs) {
      const result = this.result(output, exposureAt(output.frequency));
      const none = `There is no SAR at ${formatFrequency(output.frequency)}: no power is accepted. Check that a port is driven.`;
      if (result) sar.push(result);
      diagnostics.push(...(result ? sarWarnings(result, this.cells, output.path) : [warningAt(output.path, none)]));
    }
    return { sar, diagnostics };
  }
}
