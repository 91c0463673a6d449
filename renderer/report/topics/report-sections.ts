/** What a report can hold, in its order. Its title, version and caveats are always there. */
export const reportSections = {
  summary: 'Summary and comparison',
  verification: 'Verification',
  model: 'Pictures of the model',
  design: 'Parameters, materials and settings',
  mesh: 'Pictures of the mesh',
  ports: 'Impedance and S-parameters',
  radiation: 'Radiation and scattering',
  sar: 'SAR',
  fields: 'Fields, currents and signals',
  checks: 'Self-checks, warnings and statistics',
  values: 'Table of values',
  studies: 'Sweeps and optimisations',
} as const;

export type ReportSection = keyof typeof reportSections;
export const reportSectionIds = Object.keys(reportSections) as ReportSection[];
