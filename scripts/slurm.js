// A real Slurm with one node, for tests. It has its own folder, key and ports, and is reached over loopback.
// `node scripts/slurm.js` runs one until it is interrupted.
import { spawn, spawnSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { chmodSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { hostname, tmpdir, userInfo } from 'node:os';
import { delimiter, join } from 'node:path';
import { setTimeout } from 'node:timers/promises';

async function freePorts(count) {
  const servers = Array.from({ length: count }, () => createServer().listen(0, '127.0.0.1'));
  await Promise.all(servers.map((server) => once(server, 'listening')));
  const ports = servers.map((server) => server.address().port);
  await Promise.all(servers.map((server) => once(server.close(), 'close')));
  return ports;
}

const settingsOf = (folder, [control, node]) => ({
  ClusterName: 'scatterline',
  SlurmctldHost: `${hostname().split('.')[0]}(127.0.0.1)`,
  SlurmctldPort: control,
  SlurmdPort: node,
  SlurmUser: userInfo().username,
  SlurmdUser: userInfo().username,
  AuthType: 'auth/munge',
  AuthInfo: `socket=${join(folder, 'munge.socket')}`,
  CommunicationParameters: 'NoInAddrAny,NoCtldInAddrAny',
  StateSaveLocation: join(folder, 'state'),
  SlurmdSpoolDir: join(folder, 'spool'),
  SlurmctldPidFile: join(folder, 'control.pid'),
  SlurmdPidFile: join(folder, 'node.pid'),
  SlurmctldLogFile: join(folder, 'log'),
  SlurmdLogFile: join(folder, 'log'),
  ProctrackType: 'proctrack/linuxproc',
  TaskPlugin: 'task/none',
  MpiDefault: 'none',
  MailProg: '/bin/true',
  SelectType: 'select/cons_tres',
  SelectTypeParameters: 'CR_CPU',
  SlurmdParameters: 'config_overrides',
  SchedulerParameters: 'batch_sched_delay=0,sched_interval=1',
  ReturnToService: 2,
  NodeName: 'node NodeAddr=127.0.0.1 CPUs=2',
  PartitionName: 'all Nodes=node Default=YES State=UP',
});

/** `env` lets Slurm's programs find it. */
export async function startSlurm() {
  const folder = mkdtempSync(join(tmpdir(), 'slurm-'));
  const at = (name) => join(folder, name);
  const env = { ...process.env, SLURM_CONF: at('slurm.conf'), PATH: [process.env.PATH, '/usr/sbin'].join(delimiter) };
  chmodSync(folder, 0o755);
  for (const name of ['state', 'spool']) mkdirSync(at(name));
  writeFileSync(at('munge.key'), randomBytes(128), { mode: 0o600 });
  const settings = Object.entries(settingsOf(folder, await freePorts(2)));
  writeFileSync(env.SLURM_CONF, settings.map((pair) => `${pair.join('=')}\n`).join(''));

  const daemons = [];
  const start = (program, ...words) => daemons.push(spawn(program, words, { env, stdio: 'ignore' }));
  const ask = (program, ...words) => spawnSync(program, words, { env, encoding: 'utf8' }).stdout?.trim();
  async function until(ready) {
    for (let tries = 0; !ready(); tries++) {
      if (tries > 300) throw new Error(`Slurm did not start. ${existsSync(at('log')) ? readFileSync(at('log')) : ''}`);
      await setTimeout(100);
    }
  }
  async function stop() {
    for (const daemon of daemons.reverse()) {
      if (daemon.exitCode === null && daemon.kill())
        await Promise.race([once(daemon, 'exit'), setTimeout(5000, undefined, { ref: false })]);
      daemon.kill('SIGKILL');
    }
    rmSync(folder, { recursive: true, force: true });
  }
  try {
    const files = ['key', 'pid', 'log', 'seed'].map((name) => `--${name}-file=${at(`munge.${name}`)}`);
    start('munged', '--foreground', `--socket=${at('munge.socket')}`, ...files);
    await until(() => existsSync(at('munge.socket')));
    start('slurmctld', '-D');
    start('slurmd', '-D', '-N', 'node');
    await until(() => ask('sinfo', '--noheader', '--format=%T') === 'idle');
  } catch (fault) {
    await stop();
    throw fault;
  }
  return { env, ask, stop };
}

if (process.argv[1] === import.meta.filename) {
  const { env, stop } = await startSlurm();
  console.log(`export SLURM_CONF=${env.SLURM_CONF}`);
  await Promise.race(['SIGINT', 'SIGTERM'].map((name) => once(process, name)));
  await stop();
}
