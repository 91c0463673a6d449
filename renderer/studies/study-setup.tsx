import { Play, Plus } from 'lucide-react';
import { useMemo, useState } from 'react';
import { isError, Refusal } from '../../solver/base/diagnostic.ts';
import { labelOf, liveSolver, solverIds } from '../../solver/methods/descriptions.ts';
import { recommendSolver, roughDuration } from '../../solver/methods/recommend.ts';
import type { SolverId } from '../../solver/results/run.ts';
import { defineStudy, usualRuns } from '../../solver/study/define.ts';
import { type SlurmSettings, settingsFault } from '../../solver/study/slurm-settings.ts';
import { plannedPoints, type Study } from '../../solver/study/study.ts';
import { resolved } from '../editing/resolved.ts';
import { useAssessment } from '../state/assessment.ts';
import { useHostLink } from '../state/host-link.ts';
import { useProject } from '../state/project.ts';
import { useStudyJob } from '../state/study-jobs.ts';
import { SlurmFields } from './slurm-fields.tsx';
import { slurmSettingsOf, useSlurmForm } from './slurm-form.ts';
import { goalRow, requestOf, type StudyForm, variableRow } from './study-form.ts';
import { Choice, GoalFields, VariableFields } from './study-rows.tsx';

const kinds = { sweep: 'Sweep', optimization: 'Optimise' } as const;

const places = { here: 'this machine', slurm: 'the Slurm cluster' } as const;

const replaced = <Row,>(rows: Row[], index: number, row?: Row) => rows.toSpliced(index, 1, ...(row ? [row] : []));

function Adder({ label, onAdd }: { label: string; onAdd(): void }) {
  return (
    <button type="button" className="link" onClick={onAdd}>
      <Plus size={12} aria-hidden /> {label}
    </button>
  );
}

function costText(study: Study, secondsEach?: number): string {
  const count = plannedPoints(study);
  const size = study.kind === 'sweep' ? `${count} points` : `Up to ${count} runs`;
  return secondsEach === undefined ? `${size}.` : `${size}, ${roughDuration(secondsEach)} each.`;
}

/** For a design that has parameters. */
export function StudySetup({ onStart }: { onStart(study: Study, slurm?: SlurmSettings): void }) {
  const design = useProject((state) => state.design);
  const isDraft = useProject((state) => state.draftText !== undefined);
  const version = useHostLink((link) => link.startup?.version ?? '');
  const isRunning = useStudyJob((job) => job.running !== undefined);
  const plans = useAssessment()?.plans;
  const { scene } = resolved(design);
  const names = Object.keys(design.parameters ?? {});
  const [form, setForm] = useState<StudyForm>(() => ({
    kind: 'sweep',
    variables: [variableRow(names[0], scene)],
    goals: [goalRow('s11', scene)],
    maxRuns: '',
  }));
  const change = (changes: Partial<StudyForm>) => setForm({ ...form, ...changes });
  const [chosen, setChosen] = useState<SolverId>();
  // The advice stands while the design is meshed again.
  const [advised, setAdvised] = useState(liveSolver);
  const advice = plans && recommendSolver(plans, scene)?.solver;
  if (advice && advice !== advised) setAdvised(advice);
  const solver = chosen ?? advised;

  const isSweep = form.kind === 'sweep';
  const offersSlurm = useStudyJob((job) => job.slurm.isAvailable) && isSweep;
  const [place, setPlace] = useState<keyof typeof places>('here');
  const hasFile = useProject((state) => state.path !== undefined);
  const settings = slurmSettingsOf(useSlurmForm());
  const slurm = offersSlurm && place === 'slurm' ? settings : undefined;
  const slurmFault =
    slurm && (hasFile ? settingsFault(slurm) : 'Save the project first, in a folder that the cluster’s nodes share.');

  const { study, fault } = useMemo(() => {
    if (slurmFault) return { fault: slurmFault };
    if (isDraft) return { fault: 'The design text has an error. Mend it or discard it first.' };
    try {
      return { study: defineStudy(design, requestOf(form), { solver, version }) };
    } catch (error) {
      if (error instanceof Refusal) return { fault: error.diagnostics.find(isError)?.message };
      throw error;
    }
  }, [design, isDraft, form, solver, version, slurmFault]);
  const unused = names.find((name) => !form.variables.some((row) => row.name === name));

  return (
    <form
      className="study-side"
      aria-label="Set-up"
      onSubmit={(event) => {
        event.preventDefault();
        const kept = useProject.getState().studies;
        if (study && !isRunning) onStart(defineStudy(design, requestOf(form), { solver, version, kept }), slurm);
      }}
    >
      <div className="study-row">
        <Choice
          label="Kind of study"
          value={form.kind}
          options={Object.entries(kinds) as [Study['kind'], string][]}
          onChoose={(kind) => change({ kind })}
        />
        by
        <Choice label="Solver" value={solver} options={solverIds.map((id) => [id, labelOf(id)])} onChoose={setChosen} />
        <button type="submit" className="button primary" aria-disabled={!study || isRunning}>
          <Play size={12} fill="currentColor" aria-hidden /> Start
        </button>
      </div>
      <p className={study ? 'hint' : 'error'} role="status">
        {study ? costText(study, plans?.find((plan) => plan.solver === solver)?.estimate?.seconds) : fault}
      </p>
      {form.variables.map((row, i) => (
        <VariableFields
          key={row.key}
          {...{ row, scene, names, isSweep }}
          number={i + 1}
          onChange={(next) => change({ variables: replaced(form.variables, i, next) })}
        />
      ))}
      {unused && (
        <Adder
          label="Vary a parameter"
          onAdd={() => change({ variables: [...form.variables, variableRow(unused, scene)] })}
        />
      )}
      {offersSlurm && (
        <div className="study-row">
          Solve on
          <Choice
            label="Solve on"
            value={place}
            options={Object.entries(places) as [typeof place, string][]}
            onChoose={setPlace}
          />
        </div>
      )}
      {slurm && <SlurmFields />}
      {!isSweep && (
        <>
          {form.goals.map((row, i) => (
            <GoalFields
              key={row.key}
              {...{ row, scene }}
              number={i + 1}
              onChange={(next) => change({ goals: replaced(form.goals, i, next) })}
            />
          ))}
          <Adder label="Add a goal" onAdd={() => change({ goals: [...form.goals, goalRow('gain', scene)] })} />
          <label className="study-row">
            Most runs
            <input
              placeholder={String(usualRuns(form.variables.length))}
              value={form.maxRuns}
              onChange={(event) => change({ maxRuns: event.target.value })}
            />
          </label>
        </>
      )}
    </form>
  );
}
