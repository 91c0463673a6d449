import { Target } from 'lucide-react';
import { useEffect, useState } from 'react';
import type { SlurmSettings } from '../../solver/study/slurm-settings.ts';
import type { Study } from '../../solver/study/study.ts';
import { studyTitle } from '../../solver/study/study-table.ts';
import { useHostLink } from '../state/host-link.ts';
import { useProject } from '../state/project.ts';
import { refreshSlurm, runStudy, useStudyJob } from '../state/study-jobs.ts';
import { Choice } from './study-rows.tsx';
import { StudySetup } from './study-setup.tsx';
import { StudyView } from './study-view.tsx';
import './studies.css';

export default function StudiesPane() {
  const studies = useProject((state) => state.studies) ?? [];
  const generation = useProject((state) => state.generation);
  const hasParameters = useProject((state) => Object.keys(state.design.parameters ?? {}).length > 0);
  const troubles = useStudyJob((job) => job.troubles);
  const [wanted, setWanted] = useState('');
  const shown = studies.find(({ id }) => id === wanted) ?? studies.at(-1);
  const path = useProject((state) => state.path);
  const link = useHostLink((state) => state.status);
  useEffect(() => void refreshSlurm(), [path, generation, link]);
  function start(study: Study, slurm?: SlurmSettings): void {
    setWanted(study.id);
    void runStudy(study, slurm);
  }
  const picker = shown && (
    <Choice
      label="Study"
      value={shown.id}
      options={studies.map((study, i) => [study.id, `${i + 1}. ${studyTitle(study)}`])}
      onChoose={setWanted}
    />
  );
  return (
    <section className="study-pane" aria-label="Studies">
      {hasParameters ? (
        <StudySetup key={generation} onStart={start} />
      ) : (
        <p className="study-side hint">
          A study varies the design's parameters, and this one has none. Add one under Parameters in the model tree, and
          use its name in a size.
        </p>
      )}
      <div className="study-main">
        {troubles.slice(0, 3).map(({ severity, path, message }) => (
          <p key={path + message} className={severity} role="alert">
            {message}
          </p>
        ))}
        {shown ? (
          <StudyView key={shown.id} study={shown} picker={picker} />
        ) : (
          <div className="empty">
            <Target size={28} strokeWidth={1.5} aria-hidden />
            <strong>No studies yet</strong>
            Sweep parameters to see what they do, or let the optimiser tune them to your goals.
          </div>
        )}
      </div>
    </section>
  );
}
