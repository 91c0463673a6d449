import { z } from 'zod';
import { onceOrPerAxis, quantity, triple } from './schema-fields.ts';

const deltaEps = quantity('number', 'Δε', 'The strength of the pole.');
const gamma = quantity('frequency', 'Damping', 'The damping rate, in Hz.');
const poleSchema = z.discriminatedUnion('type', [
  z.strictObject({ type: z.literal('debye'), deltaEps, tau: quantity('time', 'Relaxation time', 'τ of the pole.') }),
  z.strictObject({ type: z.literal('lorentz'), deltaEps, f0: quantity('frequency', 'Resonance', 'In Hz.'), gamma }),
  z.strictObject({ type: z.literal('drude'), fp: quantity('frequency', 'Plasma frequency', 'In Hz.'), gamma }),
]);

export const materialSchema = z.strictObject({
  epsR: onceOrPerAxis('number', 'Permittivity', 'Relative permittivity. Default 1.').optional(),
  muR: onceOrPerAxis('number', 'Permeability', 'Relative permeability. Default 1.').optional(),
  sigma: onceOrPerAxis('conductivity', 'Conductivity', 'In S/m. Default 0.').optional(),
  density: quantity('density', 'Density', 'In kg/m³.').optional(),
  tissue: z
    .boolean()
    .meta({ title: 'Tissue', description: 'Counted in SAR. Default: if it has a density and is a lossy dielectric.' })
    .optional(),
  poles: z.array(poleSchema).meta({ title: 'Poles', description: 'Terms added to the permittivity.' }).optional(),
  lossTangent: quantity('number', 'Loss tangent', 'tan δ, held nearly constant over the band.').optional(),
  at: quantity('frequency', 'Measured at', 'Where epsR and the loss tangent hold. Default: mid-band.').optional(),
  sigmaM: onceOrPerAxis('magneticConductivity', 'Magnetic conductivity', 'In Ω/m. Default 0.').optional(),
  magneticPoles: z
    .array(poleSchema)
    .meta({ title: 'Magnetic poles', description: 'Terms added to the permeability.' })
    .optional(),
  ferrite: z
    .strictObject({
      saturation: quantity('fluxDensity', 'Saturation', 'μ₀Ms, in tesla: 4πMs in gauss over 10,000.'),
      bias: triple('fluxDensity').meta({ title: 'Bias', description: 'μ₀H₀ inside the ferrite, along one axis.' }),
      damping: quantity('number', 'Damping', "Gilbert's α. Default 0.").optional(),
    })
    .meta({ title: 'Ferrite', description: 'Saturated by a steady field.' })
    .optional(),
  kerr: quantity('number', 'Kerr χ⁽³⁾', 'In m²/V²: adds χ⁽³⁾·E² to the permittivity.').optional(),
});

export type DesignMaterial = z.infer<typeof materialSchema>;
