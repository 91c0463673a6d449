import { tissueLibrary } from '../../solver/model/materials/tissues.ts';
import { materialColour } from '../report/charts/palette.ts';
import './label-table.css';

interface LabelTableProps {
  rows: { label: number; name?: string; count?: number; material?: string }[];
  materials: string[];
  choose(labels: number[], material: string): void;
}

/** The material of each label of a voxel model. Tissues are offered first. */
export function LabelTable({ rows, materials, choose }: LabelTableProps) {
  const offered = [...new Set([...Object.keys(tissueLibrary), ...materials])];
  const open = rows.filter(({ material }) => !material).map(({ label }) => label);
  const chooser = (name: string, labels: number[], material = '') => (
    <select aria-label={name} value={material} onChange={({ target }) => choose(labels, target.value)}>
      {!offered.includes(material) && <option value={material}>{material || 'Choose…'}</option>}
      {offered.map((each) => (
        <option key={each}>{each}</option>
      ))}
    </select>
  );
  return (
    <div className="label-table">
      <table aria-label="Labels">
        <thead>
          <tr>
            <th scope="col">Label</th>
            <th scope="col">Voxels</th>
            <th scope="col">Tissue</th>
          </tr>
        </thead>
        <tbody>
          {rows.map(({ label, name, count, material }) => (
            <tr key={label}>
              <th scope="row" style={{ borderColor: material && materialColour(material) }}>
                {label} {name}
              </th>
              <td>{count?.toLocaleString('en')}</td>
              <td>{chooser(`Tissue of label ${label}`, [label], material)}</td>
            </tr>
          ))}
          {open.length > 1 && (
            <tr>
              <th scope="row" colSpan={2}>{`All ${open.length} without one`}</th>
              <td>{chooser('Tissue of the other labels', open)}</td>
            </tr>
          )}
        </tbody>
      </table>
    </div>
  );
}
