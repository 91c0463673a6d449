import { BadgeCheck } from 'lucide-react';
import { Fragment, useMemo } from 'react';
import { labelOf } from '../../solver/methods/descriptions.ts';
import { describeRecommendation, recommendSolver, roughDuration } from '../../solver/methods/recommend.ts';
import { verifyingSolvers } from '../../solver/study/verifying-solvers.ts';
import { useCommand } from '../commands/command-button.tsx';
import { resolved } from '../editing/resolved.ts';
import { FigureTable, Verdict, verificationOf } from '../report/results/verification-tables.tsx';
import { useAssessment } from '../state/assessment.ts';
import { startJobs } from '../state/jobs.ts';
import { useProject } from '../state/project.ts';
import './studies.css';

function Advice() {
  const { scene } = resolved(useProject((state) => state.design));
  const plans = useAssessment()?.plans ?? [];
  const { obstacle, run } = useCommand('verify');
  const choice = recommendSolver(plans, scene);
  const { taken, skipped } = verifyingSolvers(plans, scene);
  const costs = taken.map(({ solver, seconds }) => `${roughDuration(seconds)} by ${labelOf(solver)}`);
  return (
    <div className="study-side">
      <button type="button" className="button primary" aria-disabled={!!obstacle} title={obstacle} onClick={run}>
        <BadgeCheck size={14} aria-hidden /> Verify the design
      </button>
      <p className="hint">
        Solves on three meshes with each solver that can, and estimates the error of every headline figure.
        {costs.length > 0 && ` That takes ${costs.join(', and ')}.`}
      </p>
      {skipped.map(({ solver, reason }) => (
        <Fragment key={solver}>
          <p>{reason}</p>
          <button
            type="button"
            className="button"
            aria-disabled={!!obstacle}
            title={obstacle}
            onClick={() => obstacle || startJobs([solver], true)}
          >
            Verify with {labelOf(solver)} anyway
          </button>
        </Fragment>
      ))}
      {choice && (
        <>
          <h3>Which solver</h3>
          <p>{describeRecommendation(choice)}</p>
        </>
      )}
    </div>
  );
}

export default function VerifyPane() {
  const design = useProject((state) => state.design);
  const runs = useProject((state) => state.runs);
  const current = useMemo(() => verificationOf(design, runs), [design, runs]);
  const earlier = useMemo(() => {
    const latest = runs.findLast(({ run }) => run.verification);
    return latest && verificationOf(latest.design, runs);
  }, [runs]);
  const summary = current ?? earlier;
  return (
    <section className="study-pane verification" aria-label="Verification">
      <Advice />
      {summary ? (
        <div className="study-findings">
          {!current && <p className="warning">Stale: the design has changed since. Verify again to update.</p>}
          <Verdict summary={summary} />
          <div className="study-tables">
            {[summary.estimates, ...summary.meshes].map((table) => (
              <FigureTable key={table.title} table={table} />
            ))}
          </div>
          <p className="hint">{summary.method}</p>
        </div>
      ) : (
        <div className="empty">
          <BadgeCheck size={28} strokeWidth={1.5} aria-hidden />
          <strong>Not verified yet</strong>
          To see how far each figure can be trusted, press Verify the design.
        </div>
      )}
    </section>
  );
}
