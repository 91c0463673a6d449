import { type MethodDescription, noOutputs, noPorts } from '../../results/method.ts';

export const description: MethodDescription = {
  label: 'Hallén',
  rank: 3,
  colour: { light: '#16875a', dark: '#4fcf9a' },
  ports: { ...noPorts, wire: true },
  outputs: { ...noOutputs, farField: true },
  capabilities: ['wires'],
  scope: "Hallén's method takes only one straight, bare, centre-fed dipole in free space.",
  // With a delta gap there is nothing to extrapolate to.
  refinement: { obstacle: 'has no limit as its pulses shrink' },
  settings: {
    key: 'hallen',
    keywords: 'pulses',
    summary: ({ hallenPulses }) => (hallenPulses === undefined ? 'automatic' : `N = ${hallenPulses}`),
    setsMesh: true,
  },
};
