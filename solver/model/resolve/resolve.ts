import { type Diagnostic, Refusal } from '../../base/diagnostic.ts';
import { resolveParameters } from '../design/parameters.ts';
import type { Design } from '../design/schema.ts';
import { FieldReader } from '../fields/field-reader.ts';
import { outputKind } from '../kinds/outputs.ts';
import type { Scene } from '../scene/scene.ts';
import { middleOf } from '../scene/sweep.ts';
import { resolveCircuits } from './circuits.ts';
import { resolveMaterials } from './materials.ts';
import { resolveObjects } from './objects.ts';
import { resolveFrequencies, resolveMesh, resolvePlaneWave } from './setup.ts';
import { resolveTimeDomain } from './time-domain.ts';

function checkNames(design: Design, reader: FieldReader): void {
  for (const key of ['objects', 'ports', 'loads', 'networks', 'sources', 'devices'] as const) {
    const seen = new Map<string, number>();
    for (const [i, { name }] of (design[key] ?? []).entries()) {
      const path = `${key}[${i}].name`;
      if (name.trim() === '') reader.fail(path, 'The name is empty. Give it one.');
      else if (seen.has(name)) reader.fail(path, `'${name}' already names ${key}[${seen.get(name)}]. Rename one.`);
      else seen.set(name, i);
    }
  }
}

/**
 * Evaluates a design. It never throws: an item with an error is reported and left out, so that the rest can be
 * drawn. Only a scene without errors may be solved.
 */
export function resolveDesign(design: Design): { scene: Scene; diagnostics: Diagnostic[] } {
  const parameters = resolveParameters(design);
  const reader = new FieldReader(parameters.scope);
  checkNames(design, reader);
  const frequencies = reader.whole(() => resolveFrequencies(design.frequencies, reader)) ?? [];
  const outputs = reader.list('outputs', design.outputs, (output, path) => {
    if (output.type !== 'farField' && output.type !== 'sar') return outputKind(output).resolve(output, path, reader);
    const frequency = output.frequency ?? middleOf(frequencies);
    // With no sweep, that is the error.
    if (frequency === undefined) return void reader.failQuietly();
    return outputKind(output).resolve({ ...output, frequency }, path, reader);
  });
  const spots = outputs.flatMap((output) => ('frequency' in output ? [output.frequency] : []));
  const { objects, wires } = resolveObjects(design, resolveMaterials(design, frequencies, reader, spots), reader);
  const scene: Scene = {
    name: design.name ?? 'Untitled',
    unit: parameters.scope.unit,
    parameters: parameters.values,
    objects,
    ...resolveCircuits(design, wires, reader),
    ...resolveTimeDomain(design, reader),
    planeWave: reader.optional(design.planeWave, resolvePlaneWave),
    frequencies,
    outputs,
    mesh: resolveMesh(design.mesh, reader),
  };
  return { scene, diagnostics: [...parameters.diagnostics, ...reader.diagnostics] };
}

/** The scene of a design that must be complete. Throws a `Refusal` otherwise. */
export function sceneOf(design: Design): Scene {
  const { scene, diagnostics } = resolveDesign(design);
  if (diagnostics.length > 0) throw new Refusal(diagnostics);
  return scene;
}
