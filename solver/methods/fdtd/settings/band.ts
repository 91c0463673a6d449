import { type Scene, solvedFrequencies } from '../../../model/scene/scene.ts';

/** The frequencies that one run must cover. */
export interface Band {
  lowest: number;
  centre: number;
  highest: number;
}

export function bandOf(scene: Scene): Band {
  const frequencies = solvedFrequencies(scene);
  const [lowest, highest] = [frequencies[0], frequencies[frequencies.length - 1]];
  return { lowest, centre: (lowest + highest) / 2, highest };
}
