import type { SarResult } from '../results/sar-results.ts';

/** A SAR result's cells, by their columns' headings, which all begin with `stem`. */
export function sarCells(result: SarResult, stem: string): Record<string, number | string | undefined> {
  const { normalization, balance, tissues } = result;
  const cells = {
    normalized_to: normalization.to,
    ...(normalization.to === 'planeWave'
      ? { amplitude_v_m: normalization.amplitude }
      : { power_w: normalization.power }),
    peak_1g_w_kg: result.peak1g,
    peak_10g_w_kg: result.peak10g,
    whole_body_w_kg: result.wholeBody,
    mass_kg: result.mass,
    absorbed_w: result.absorbedPower,
    reflected_w: balance?.reflected,
    radiated_w: balance?.radiated,
    unaccounted_w: balance?.unaccounted,
  };
  const perTissue = tissues.flatMap(({ name, sar, absorbedPower }) => [
    [`in_${name}_w_kg`, sar],
    [`in_${name}_w`, absorbedPower],
  ]);
  return Object.fromEntries([...Object.entries(cells), ...perTissue].map(([key, cell]) => [`${stem}_${key}`, cell]));
}
