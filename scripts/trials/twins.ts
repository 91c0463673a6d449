// The same physical design, drawn as roughly as real files are.
import { isDeepStrictEqual } from 'node:util';
import type { Drawn } from './families/family.ts';
import type { Random } from './families/random.ts';
import { doubled } from './twins/doubled.ts';
import { exported } from './twins/exported.ts';
import { jittered, stepped } from './twins/outlines.ts';
import { roughnessOf } from './twins/roughness.ts';

/** By their kind. A kind that would change nothing is left out. */
export async function twinsOf(design: Drawn, random: Random): Promise<Record<string, Drawn>> {
  const roughness = roughnessOf(design, random);
  const twins: Record<string, Drawn> = {};
  for (const [kind, roughen] of Object.entries({ jittered, stepped, doubled, exported })) {
    const twin = await roughen(design, roughness);
    if (!isDeepStrictEqual(twin, design)) twins[kind] = twin;
  }
  return twins;
}
