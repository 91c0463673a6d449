/** Speed of light in vacuum, m/s. */
export const c0 = 299_792_458;
/** Permeability of vacuum, H/m (CODATA 2018). */
export const mu0 = 1.25663706212e-6;
/** Permittivity of vacuum, F/m. */
export const eps0 = 1 / (mu0 * c0 * c0);
/** Impedance of vacuum, Ω. */
export const eta0 = mu0 * c0;
