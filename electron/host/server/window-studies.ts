import type { Host, HostEvents, SlurmOverview, StudyResult } from '../../../renderer/protocol/host.ts';
import { type Diagnostic, warningAt } from '../../../solver/base/diagnostic.ts';
import { failureOf, type Outcome } from '../../../solver/jobs/job.ts';
import { runStudy } from '../../../solver/jobs/study-job.ts';
import type { SlurmSettings } from '../../../solver/study/slurm-settings.ts';
import type { Study, StudyPoint } from '../../../solver/study/study.ts';
import { isProjectName } from '../files/open.ts';
import { refuse } from '../system/refuse.ts';
import type { ServedFolders } from './served-folders.ts';
import type { Stoppable, Workers } from './window-jobs.ts';

export type StudyService = Pick<Host, 'runStudy' | 'runOnSlurm' | 'cancelOnSlurm' | 'slurmOverview' | 'deleteStudy'>;

const outcomeOf = <T>(work: Promise<T>): Promise<Outcome<T>> => work.then((value) => ({ ok: true, value }), failureOf);

const cluster = () => import('../cluster/sweeps.ts');

/** One window's studies. */
export function windowStudies(
  { editor, pool, resources }: Workers,
  folders: ServedFolders,
  events: HostEvents,
  stoppable: Stoppable,
): StudyService {
  const admit = (path: string) => (isProjectName(path) ? folders.admit(path) : refuse(`'${path}' is not a project.`));

  /** Saves the points that `solve` hands on, and tells the window of them. */
  async function keep(
    jobId: string,
    study: Study,
    path: string | undefined,
    solve: (onPoint: (point: StudyPoint) => void) => Promise<Study>,
  ): Promise<StudyResult> {
    const { StudyStore } = await import('../store/study-store.ts');
    const troubleOf = ({ message }: Error) => warningAt('', `The study's points are not saved. ${message}`);
    const tell = (error: Error) => events.studyUpdate(jobId, { trouble: troubleOf(error) });
    const store = path === undefined ? undefined : new StudyStore(admit(path), study, tell);
    const ended = await solve((point) => {
      store?.add(point);
      events.studyUpdate(jobId, { point });
    });
    try {
      store?.finish(ended);
      return { study: ended };
    } catch (error) {
      return { study: ended, trouble: troubleOf(error as Error) };
    }
  }

  async function runHere(jobId: string, given: Study, path: string | undefined, signal: AbortSignal) {
    const study = path === undefined ? given : (await cluster()).readyForHere(admit(path), given);
    const onProgress = (underWay: number) => events.studyUpdate(jobId, { underWay });
    const machine = { pool, resources, assess: editor.assess.bind(editor) };
    return keep(jobId, study, path, (onPoint) => runStudy(study, machine, { signal, onProgress, onPoint }));
  }

  async function runThere(jobId: string, study: Study, path: string, settings: SlurmSettings, signal: AbortSignal) {
    const { runOnSlurm, withSlurmPoints } = await cluster();
    const project = admit(path);
    const sweep = study.kind === 'sweep' ? withSlurmPoints(project, study) : refuse('Only a sweep can go to Slurm.');
    const onQueue = (queue: string) => events.studyUpdate(jobId, { queue });
    const onNote = (trouble: Diagnostic) => trouble.severity !== 'info' && events.studyUpdate(jobId, { trouble });
    return keep(jobId, sweep, path, async (onPoint) => {
      const ended = await runOnSlurm(project, sweep, { settings }, { signal, onPoint, onQueue, onNote });
      return ended.study;
    });
  }

  async function slurmOverview(path: string | undefined, ids: string[]): Promise<SlurmOverview> {
    const [{ hasSlurm }, { jobStandingOf }] = await Promise.all([import('../cluster/slurm.ts'), cluster()]);
    const jobs = ids.map((id) => [id, path === undefined ? undefined : jobStandingOf(admit(path), id)]);
    return { isAvailable: hasSlurm(), jobs: Object.fromEntries(jobs.filter(([, status]) => status)) };
  }

  async function deleteStudy(path: string, id: string): Promise<null> {
    (await import('../store/studies.ts')).deleteStudy(admit(path), id);
    return null;
  }

  return {
    runStudy: (jobId, study, path) => outcomeOf(stoppable(jobId, (signal) => runHere(jobId, study, path, signal))),
    runOnSlurm: (jobId, study, path, settings) =>
      outcomeOf(stoppable(jobId, (signal) => runThere(jobId, study, path, settings, signal))),
    cancelOnSlurm: (path, study) => outcomeOf(cluster().then(({ cancelOnSlurm }) => cancelOnSlurm(admit(path), study))),
    slurmOverview: (path, ids) => outcomeOf(slurmOverview(path, ids)),
    deleteStudy: (path, id) => outcomeOf(deleteStudy(path, id)),
  };
}
