// What to put in a report, and how to write Touchstone. The answers are offered again until another project is opened.

import { type TouchstoneStyle, touchstoneChoices } from '../../solver/formats/touchstone/style.ts';
import type { ExportOptions } from '../protocol/host.ts';
import { reportSectionIds, reportSections } from '../report/topics/report-sections.ts';
import { useProject } from '../state/project.ts';
import { AnswerButtons } from './answer-buttons.tsx';
import { showDialog } from './dialog-stack.tsx';

let last: ExportOptions & { generation?: number } = {};

const styleLabels = { version: 'Version', parameter: 'Parameter', format: 'Format' };
const styleKeys = Object.keys(styleLabels) as (keyof TouchstoneStyle)[];

const ReportFields = () => (
  <>
    {reportSectionIds.map((id) => (
      <label key={id} className="export-section">
        <input type="checkbox" name={id} defaultChecked={last.sections?.includes(id) ?? true} /> {reportSections[id]}
      </label>
    ))}
    <p className="hint">A section that the runs have nothing for is left out.</p>
    <textarea
      name="notes"
      aria-label="Notes"
      placeholder="Notes for the first page"
      rows={4}
      defaultValue={last.notes}
    />
  </>
);

const TouchstoneFields = () => (
  <>
    {styleKeys.map((key) => (
      <label key={key}>
        {styleLabels[key]}
        <select name={key} defaultValue={last.touchstone?.[key]}>
          {touchstoneChoices[key].map((choice) => (
            <option key={choice}>{choice}</option>
          ))}
        </select>
      </label>
    ))}
    <p className="hint">
      Every tool reads version 1. It has one reference for all ports, so others are renormalised to the first port’s.
    </p>
  </>
);

const answersIn = (form: FormData, isReport: boolean): ExportOptions =>
  isReport
    ? { sections: reportSectionIds.filter((id) => form.has(id)), notes: String(form.get('notes')) }
    : { touchstone: Object.fromEntries(styleKeys.map((key) => [key, form.get(key)])) };

/** Undefined if the user cancels. Other kinds of file have no options. */
export async function chooseExportOptions(kind: string, title: string): Promise<ExportOptions | undefined> {
  const isReport = kind === 'html' || kind === 'pdf';
  if (!isReport && kind !== 'touchstone') return {};
  const { generation } = useProject.getState();
  if (last.generation !== generation) last = { generation };
  const options = await showDialog<ExportOptions>(title, (answer) => (
    <form className="import-form" action={(form) => answer(answersIn(form, isReport))}>
      {isReport ? <ReportFields /> : <TouchstoneFields />}
      <footer>
        <AnswerButtons verb="Export…" onCancel={() => answer()} />
      </footer>
    </form>
  ));
  last = { ...last, ...options };
  return options;
}
