import { verifiableSolvers } from '../../solver/methods/descriptions.ts';
import { canRun } from '../../solver/methods/recommend.ts';
import { askHost } from '../state/host-link.ts';
import { isActive, startJobs, useJobs } from '../state/jobs.ts';
import { useProject } from '../state/project.ts';
import { showDock } from '../state/workspace.ts';

/** Verifies with each solver that can take the design. If none can, all are started, so that each says why not. */
export async function verifySolvers(): Promise<void> {
  const { design } = useProject.getState();
  const assessment = await askHost((host) => host.assess(design, [...verifiableSolvers]));
  // A second press came while the host was meshing.
  if (useJobs.getState().jobs.some(isActive)) return;
  const able = assessment?.plans.filter(canRun).map(({ solver }) => solver) ?? [];
  showDock('verify');
  await startJobs(able.length > 0 ? able : verifiableSolvers, true);
}
