// A real Slurm of one node, on loopback, with its own configuration, key and ports in a scratch folder.
import { execFile, spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { lookup } from 'node:dns/promises';
import { once } from 'node:events';
import { chmodSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { hostname, tmpdir, userInfo } from 'node:os';
import { delimiter, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { installWithApt } from '../../../scripts/apt.ts';

const folders = [...(process.env.PATH ?? '').split(delimiter), '/usr/sbin'];
const locate = (name) => folders.map((folder) => join(folder, name)).find(existsSync);
const isInstalled = () => ['munged', 'slurmctld', 'slurmd', 'sbatch'].every(locate);

/** Installs Slurm if it may. Gives the reason if there can be no test cluster on this machine. */
export async function whyNoSlurm() {
  if (!isInstalled()) await installWithApt('--no-install-recommends', 'slurmctld', 'slurmd', 'slurm-client', 'munge');
  if (!isInstalled()) return 'Install the packages slurmctld, slurmd, slurm-client and munge.';
  // The daemons listen either on every address, or on that of the host's name.
  const { address } = await lookup(hostname(), 4).catch(() => ({ address: '' }));
  return address.startsWith('127.') ? undefined : `The name '${hostname()}' must resolve to a loopback address.`;
}

async function freePorts(address) {
  const servers = [createServer(), createServer()];
  await Promise.all(servers.map((server) => once(server.listen(0, address), 'listening')));
  const ports = servers.map((server) => server.address().port);
  await Promise.all(servers.map((server) => once(server.close(), 'close')));
  return ports;
}

export async function until(what, holds, pauseMs = 200) {
  for (const end = Date.now() + 150_000; !(await holds()); await sleep(pauseMs)) {
    if (Date.now() > end) throw new Error(`Waited in vain for ${what}.`);
  }
}

const configuration = (folder, address, [controllerPort, nodePort]) => `
ClusterName=test
SlurmctldHost=${hostname().split('.')[0]}(${address})
SlurmctldPort=${controllerPort}
SlurmdPort=${nodePort}
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=${userInfo().username}
SlurmdUser=${userInfo().username}
AuthType=auth/munge
AuthInfo=socket=${folder}/munge.socket,cred_expire=10
StateSaveLocation=${folder}/state
SlurmdSpoolDir=${folder}/spool
SlurmctldPidFile=${folder}/slurmctld.pid
SlurmdPidFile=${folder}/slurmd.pid
SlurmctldLogFile=${folder}/slurmctld.log
SlurmdLogFile=${folder}/slurmd.log
PlugStackConfig=${folder}/plugstack.conf
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
PropagatePrioProcess=1
MailProg=/bin/true
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU_Memory
SchedulerParameters=batch_sched_delay=0,sched_interval=1
PreemptType=preempt/partition_prio
PreemptMode=CANCEL
SlurmdParameters=config_overrides
ReturnToService=2
MessageTimeout=5
MaxArraySize=4
MinJobAge=3600
EnforcePartLimits=ALL
NodeName=node NodeHostname=${hostname().split('.')[0]} NodeAddr=${address} CPUs=2 RealMemory=4000
PartitionName=main Nodes=node Default=YES MaxTime=60 PriorityTier=1
PartitionName=urgent Nodes=node PriorityTier=2
`;

/** It has no accounting, and an array has at most four tasks. Commands reach it through `env`. */
export async function startSlurm() {
  const folder = mkdtempSync(join(tmpdir(), 'slurm-'));
  chmodSync(folder, 0o755);
  for (const name of ['state', 'spool']) mkdirSync(join(folder, name));
  const { address } = await lookup(hostname(), 4);
  const env = { SLURM_CONF: join(folder, 'slurm.conf') };
  writeFileSync(env.SLURM_CONF, configuration(folder, address, await freePorts(address)));
  writeFileSync(join(folder, 'munge.key'), randomBytes(128), { mode: 0o600 });

  const options = { env: { ...process.env, ...env }, cwd: folder };
  const run = async (name, ...args) => (await promisify(execFile)(name, args, options)).stdout.trim();
  const daemons = new Map();
  const start = (name, ...args) => daemons.set(name, spawn(locate(name), args, { ...options, stdio: 'ignore' }));
  async function end(name) {
    const daemon = daemons.get(name);
    if (!daemon || daemon.exitCode !== null || daemon.signalCode !== null) return;
    const deadline = setTimeout(() => daemon.kill('SIGKILL'), 20_000);
    daemon.kill();
    await once(daemon, 'exit');
    clearTimeout(deadline);
  }
  const ready = (what, holds) =>
    until(what, () => {
      const [dead] = [...daemons].find(([, { exitCode }]) => exitCode) ?? [];
      if (dead) throw new Error(`${dead} did not start.\n${readFileSync(join(folder, `${dead}.log`), 'utf8')}`);
      return holds();
    });
  const nodeIsUp = async () => /^(idle|mixed|allocated)$/.test(await run('sinfo', '-ho%T', '-pmain').catch(String));

  /** Every task that the controller knows, with `format`'s fields. */
  const tasks = async (format, ...more) =>
    (await run('squeue', '-hr', '--states=all', `--format=${format}`, ...more)).split('\n').filter(Boolean);

  async function drain() {
    await run('scancel', `--user=${userInfo().username}`);
    await until('the queue to empty', async () => (await run('squeue', '-h')) === '');
  }

  async function stop() {
    // A running task would outlive the daemons.
    await drain().catch(() => {});
    for (const name of ['slurmd', 'slurmctld', 'munged']) await end(name);
    rmSync(folder, { recursive: true, force: true });
  }

  try {
    const files = ['key', 'pid', 'log', 'seed'].map((kind) => `--${kind}-file=${folder}/munge.${kind}`);
    start('munged', '--foreground', `--socket=${folder}/munge.socket`, `--origin=${address}`, ...files);
    await until('munged', () => existsSync(join(folder, 'munge.socket')));
    start('slurmctld', '-D');
    start('slurmd', '-D', '-N', 'node');
    await ready('the node', nodeIsUp);
  } catch (error) {
    await stop();
    throw error;
  }
  return {
    env,
    run,
    tasks,
    drain,
    stop,
    /** Does `work` while the controller is down. */
    async withoutController(work) {
      await end('slurmctld');
      try {
        return await work();
      } finally {
        start('slurmctld', '-D');
        await ready('the controller', nodeIsUp);
      }
    },
  };
}
