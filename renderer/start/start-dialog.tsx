// Where to begin: a template, an example or a recent file.
import { type ReactNode, useEffect, useState } from 'react';
import { c0 } from '../../solver/base/constants.ts';
import { Refusal } from '../../solver/base/diagnostic.ts';
import { formatQuantity } from '../../solver/base/format.ts';
import type { Design } from '../../solver/model/design/schema.ts';
import { designFromTemplate, templateFrequency, templates } from '../../solver/templates/templates.ts';
import { showDialog } from '../dialogs/dialog-stack.tsx';
import type { Example, Host, OpenedProject, Outcome } from '../protocol/host.ts';
import { askHost } from '../state/host-link.ts';
import { RecentList } from './recent-list.tsx';
import { Thumbnail } from './thumbnail.tsx';
import './start-dialog.css';

/** What the user has chosen to open. */
export interface Start {
  name: string;
  read(host: Host): Promise<Outcome<OpenedProject>>;
  /** Of a recent file. */
  path?: string;
}

type Choose = { onChoose(start: Start): void };

const frequencyKey = 'fieldwright.templateFrequency';
const usualFrequency = '2.45 GHz';

/** A template looks the same at every frequency. */
const pictured = new Map([...templates.keys()].map((name) => [name, designFromTemplate(name, usualFrequency)]));

interface CardProps {
  design: Design;
  /** Of an example. */
  id?: string;
  title: string;
  text: string;
  isDisabled?: boolean;
  onClick(): void;
}

const Card = ({ design, id, title, text, isDisabled, onClick }: CardProps) => (
  <li data-example={id}>
    <button type="button" className="start-card" title={text} aria-disabled={isDisabled} onClick={onClick}>
      <Thumbnail design={design} />
      <strong>{title}</strong>
      <span>{text}</span>
    </button>
  </li>
);

function reading(frequency: string): { isValid: boolean; text: string } {
  try {
    const hertz = templateFrequency(frequency);
    const wavelength = formatQuantity(c0 / hertz, 'length', hertz < c0 ? 'm' : 'mm', 4);
    return { isValid: true, text: `λ = ${wavelength}` };
  } catch (error) {
    if (error instanceof Refusal) return { isValid: false, text: error.message };
    throw error;
  }
}

const Section = ({ title, beside, children }: { title: string; beside?: ReactNode; children: ReactNode }) => (
  <section aria-label={title}>
    <header>
      <h3>{title}</h3>
      {beside}
    </header>
    <ul className="start-cards">{children}</ul>
  </section>
);

function Templates({ onChoose }: Choose) {
  const [frequency, setFrequency] = useState(localStorage.getItem(frequencyKey) ?? usualFrequency);
  const { isValid, text } = reading(frequency);
  function choose(name: string, title: string): void {
    localStorage.setItem(frequencyKey, frequency);
    const value = { design: designFromTemplate(name, frequency), runs: [], diagnostics: [] };
    onChoose({ name: title, read: async () => ({ ok: true, value }) });
  }
  const field = (
    <>
      <label>
        Size for
        <input
          aria-label="Size for frequency"
          aria-invalid={!isValid}
          aria-describedby="start-frequency"
          spellCheck={false}
          value={frequency}
          onChange={({ target }) => setFrequency(target.value)}
        />
      </label>
      <output id="start-frequency" className={isValid ? 'hint' : 'error'}>
        {text}
      </output>
    </>
  );
  return (
    <Section title="Templates" beside={field}>
      {[...templates].map(([name, { title, summary }]) => (
        <Card
          key={name}
          design={pictured.get(name) as Design}
          title={title}
          text={summary}
          isDisabled={!isValid}
          onClick={() => isValid && choose(name, title)}
        />
      ))}
    </Section>
  );
}

/** They do not change while the application runs. */
let knownExamples: Example[] | undefined;

function Examples({ onChoose }: Choose) {
  const [examples, setExamples] = useState(knownExamples);
  useEffect(() => {
    if (knownExamples) return;
    void askHost((host) => host.listExamples()).then((listed) => {
      knownExamples = listed;
      setExamples(listed);
    });
  }, []);
  return (
    <Section title="Examples">
      {!examples && <li className="hint">Loading…</li>}
      {examples?.map(({ id, name, notes, design }) => (
        <Card
          key={id}
          id={id}
          design={design}
          title={name}
          text={notes}
          onClick={() => onChoose({ name, read: (host) => host.openExample(id) })}
        />
      ))}
    </Section>
  );
}

/** The body of a dialog. */
function StartDialog({ onChoose }: Choose) {
  return (
    <div className="start">
      <div className="start-gallery">
        <Templates onChoose={onChoose} />
        <Examples onChoose={onChoose} />
      </div>
      <RecentList onChoose={(name, path) => onChoose({ name, path, read: (host) => host.open(path) })} />
    </div>
  );
}

export const chooseStart = (): Promise<Start | undefined> =>
  showDialog<Start>('Start', (answer) => <StartDialog onChoose={answer} />);
