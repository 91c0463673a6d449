// A material's permittivity and permeability over frequency, and the library to choose from.
import { Plus } from 'lucide-react';
import { useEffect, useRef, useState } from 'react';
import { formatFrequency, formatNumber, formatPrefixed } from '../../solver/base/format.ts';
import { axes, axisNames } from '../../solver/geometry/vector.ts';
import { FieldReader } from '../../solver/model/fields/field-reader.ts';
import { isMetal, isPerfectConductor } from '../../solver/model/materials/classify.ts';
import { materialLibrary } from '../../solver/model/materials/library.ts';
import { permeability, permittivity, surfaceResistance } from '../../solver/model/materials/response.ts';
import { resolveMaterials } from '../../solver/model/resolve/materials.ts';
import type { Material } from '../../solver/model/scene/scene.ts';
import { resolved } from '../editing/resolved.ts';
import { centreFrequency } from '../editing/starting-values.ts';
import type { Curve } from '../report/charts/chart.ts';
import { LineChart } from '../report/charts/line-chart.tsx';
import { useProject } from '../state/project.ts';
import { addMaterial } from './named-inputs.tsx';
import { Row } from './row.tsx';

const samples = 120;
const chartHeight = 150;

function ResponseCharts({ material, band }: { material: Material; band: [number, number] }) {
  const element = useRef<HTMLDivElement>(null);
  const [width, setWidth] = useState(0);
  const [value, move] = useState<number>();
  useEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) => setWidth(contentRect.width));
    if (element.current) observer.observe(element.current);
    return () => observer.disconnect();
  }, []);
  const [low, high] = band;
  const frequencies = Array.from({ length: samples + 1 }, (_, i) => low + ((high - low) * i) / samples);
  const factor = 1000 ** Math.floor(Math.log10(high) / 3);
  const x = {
    title: formatFrequency(factor).split(' ')[1],
    factor,
    domain: band,
    describe: (f: number) => formatFrequency(f, 4),
  };
  const isMagnetic = axes.some((axis) => String(permeability(material, axis, low)) !== '1,0');
  const charts = [
    { title: 'Permittivity ε′', response: permittivity, part: 0 },
    { title: 'Loss ε″', response: permittivity, part: 1 },
    { title: 'Permeability μ′', response: permeability, part: 0 },
    { title: 'Magnetic loss μ″', response: permeability, part: 1 },
  ].slice(0, isMagnetic ? 4 : 2);
  return (
    <div ref={element} className="material-plot">
      {charts.map(({ title, response, part }) => {
        const isIsotropic = new Set(axes.map((axis) => String(response(material, axis, low)))).size === 1;
        const curves = axes.slice(0, isIsotropic ? 1 : 3).map(
          (axis): Curve => ({
            label: isIsotropic ? title : axisNames[axis],
            pen: { colour: isIsotropic ? 'var(--accent)' : `var(--axis-${axisNames[axis]})`, opacity: 1, style: axis },
            points: frequencies.map((f) => [f, (part ? -1 : 1) * response(material, axis, f)[part] + 0]),
          }),
        );
        const y = { title: '', floor: part === 1 ? 0 : undefined, describe: (number: number) => formatNumber(number) };
        return (
          width > 0 && (
            <LineChart
              key={title}
              {...{ title, curves, x, y, width }}
              height={chartHeight}
              legend={isIsotropic ? [] : curves}
              cursor={{ value, move }}
            />
          )
        );
      })}
    </div>
  );
}

/** Over the design's band, and an octave to each side of it. */
export function MaterialPlot({ name }: { name: string }) {
  const design = useProject((state) => state.design);
  const { scene } = resolved(design);
  const centre = centreFrequency(design);
  const all = [centre, ...scene.frequencies].sort((a, b) => a - b);
  const material = resolveMaterials(design, all, new FieldReader(scene)).get(name);
  if (!material) return null;
  if (isPerfectConductor(material)) return <p className="hint">A perfect conductor.</p>;
  if (isMetal(material, centre)) {
    const sheet = formatPrefixed(surfaceResistance(material, centre), 'Ω', 3);
    return (
      <p className="hint">{`A metal of ${formatPrefixed(material.sigma[0], 'S/m')}: ${sheet} per square at ${formatFrequency(centre, 4)}.`}</p>
    );
  }
  return <ResponseCharts material={material} band={[all[0] / 2, 2 * all[all.length - 1]]} />;
}

export function MaterialLibrary() {
  const names = Object.keys(materialLibrary);
  const [name, setName] = useState('ptfe');
  return (
    <>
      <button type="button" className="button" onClick={() => addMaterial()}>
        <Plus size={14} /> Add material
      </button>
      <p className="hint">Any object can use a material from the library without adding it.</p>
      <Row title="Library">
        <select aria-label="Library material" value={name} onChange={({ target }) => setName(target.value)}>
          {names.map((each) => (
            <option key={each}>{each}</option>
          ))}
        </select>
      </Row>
      <MaterialPlot name={name} />
    </>
  );
}
