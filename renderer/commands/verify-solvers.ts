import { verifiableSolvers } from '../../solver/methods/descriptions.ts';
import { verifyingSolvers } from '../../solver/study/verifying-solvers.ts';
import { resolved } from '../editing/resolved.ts';
import { askHost } from '../state/host-link.ts';
import { isActive, startJobs, useJobs } from '../state/jobs.ts';
import { useProject } from '../state/project.ts';
import { showDock } from '../state/workspace.ts';

/**
 * Verifies with each solver that can take the design in a like time; the pane tells of those that are skipped. If none
 * can, all are started, so that each says why not.
 */
export async function verifySolvers(): Promise<void> {
  const { design } = useProject.getState();
  const assessment = await askHost((host) => host.assess(design, [...verifiableSolvers]));
  // A second press came while the host was meshing.
  if (useJobs.getState().jobs.some(isActive)) return;
  const { taken } = verifyingSolvers(assessment?.plans ?? [], resolved(design).scene);
  showDock('verify');
  await startJobs(taken.length > 0 ? taken.map(({ solver }) => solver) : verifiableSolvers, true);
}
