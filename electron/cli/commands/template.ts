import { extensionOf } from '../../../solver/formats/reader.ts';
import { designFromTemplate } from '../../../solver/templates/templates.ts';
import { exportFile } from '../../host/files/export.ts';
import { refuse } from '../../host/system/refuse.ts';
import { exitStatus, type Output } from '../process/output.ts';

export async function template(name: string, frequency: string, to: string, output: Output): Promise<number> {
  const design = designFromTemplate(name, frequency);
  if (extensionOf(to) !== '.json') refuse(`A template is written as a design, so '${to}' must end in .json.`);
  await exportFile(to, design, []);
  console.error(`Wrote ${to}`);
  output.finish();
  return exitStatus.done;
}
