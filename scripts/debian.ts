// A folder that holds Debian 13, for recording libraries that are newer than this machine's.
import { type StdioOptions, spawnSync } from 'node:child_process';
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  realpathSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import { UsageError } from '../src/support/errors.js';
import { packagePath } from '../src/support/package.js';

const VARIABLE = 'PTHREAD_SPEC_DEBIAN';
const SUITE = 'trixie';

/** In the folder from before its first file until after its last. Only a folder that has it is ever emptied. */
const UNFINISHED = 'pthread-spec-unfinished';

/** This machine's Node may need libraries that the folder lacks. */
const ALWAYS_NEEDED = ['nodejs'];

const SYSTEM_PATH = '/usr/sbin:/usr/bin:/sbin:/bin';

export function debianFolder(): string {
  const cache = process.env.XDG_CACHE_HOME || join(homedir(), '.cache');
  // Not inside the cache of compiled tests, which people delete without a thought.
  return resolve(process.env[VARIABLE] || join(cache, 'pthread-spec-debian-13'));
}

export function stateOf(folder: string): 'absent' | 'unfinished' | 'whole' | 'foreign' {
  if (!existsSync(folder)) return 'absent';
  if (!statSync(folder).isDirectory()) return 'foreign';
  const entries = readdirSync(folder);
  if (entries.length === 0) return 'absent';
  if (entries.includes(UNFINISHED)) return 'unfinished';
  const release = join(folder, 'etc/debian_version');
  // debootstrap removes its own folder as its last step.
  const isWhole = existsSync(release) && !entries.includes('debootstrap');
  return isWhole && /^13\b/.test(readFileSync(release, 'utf8')) ? 'whole' : 'foreign';
}

export const isRoot = (): boolean => process.platform === 'linux' && process.getuid?.() === 0;

/** What it mounts is seen by nothing else, and is gone when it ends. */
function privately(script: string, words: string[], stdio: StdioOptions, env = process.env) {
  const command = ['--mount', '--propagation=private', 'sh', '-euc', script, 'sh', ...words];
  return spawnSync('unshare', command, { stdio, env, encoding: 'utf8' });
}

function requireNamespace(): void {
  if (!isRoot()) throw new UsageError('running in Debian 13 needs root on Linux, for chroot and its mounts');
  const { status, stderr, error } = privately('', [], 'pipe');
  if (status === 0) return;
  const cause = error ? 'unshare is missing; install util-linux' : stderr.trim();
  throw new UsageError(`cannot make a mount namespace for Debian 13: ${cause}`);
}

// A second run waits for the lock, and then finds the work done.
const MAKE = `
  folder=$1; shift
  exec 9<"$folder"; flock 9
  [ -e "$folder/${UNFINISHED}" ] || exit 0
  find "$folder" -xdev -mindepth 1 ! -name ${UNFINISHED} -delete
  debootstrap --variant=minbase ${SUITE} "$folder" "$@"
  rm "$folder/${UNFINISHED}"`;

function make(folder: string): void {
  if (spawnSync('debootstrap', ['--version']).error) {
    throw new UsageError(
      `making Debian 13 in ${folder} needs debootstrap; install it, or set ${VARIABLE} to a folder that has Debian 13`,
    );
  }
  try {
    mkdirSync(folder, { recursive: true });
    writeFileSync(join(folder, UNFINISHED), '');
  } catch (error) {
    throw new UsageError(`cannot make Debian 13 in ${folder}: ${(error as Error).message}`);
  }
  const real = realpathSync(folder);
  if (readFileSync('/proc/self/mounts', 'utf8').includes(` ${real.replaceAll(' ', '\\040')}/`)) {
    throw new UsageError(`${folder} is half made, and something is mounted in it; unmount that first`);
  }
  console.error(`record: making Debian 13 in ${folder}`);
  const mirror = process.env[`${VARIABLE}_MIRROR`];
  if (privately(MAKE, [real, ...(mirror ? [mirror] : [])], 'inherit').status !== 0) {
    throw new UsageError(`debootstrap did not finish ${folder}. The next run starts it afresh.`);
  }
}

// Each word before -- is a path of this machine, to be seen at the same place inside.
const ENTER = `
  folder=$1; here=$2; shift 2
  for path in /proc /dev /sys; do mount --rbind $path "$folder$path"; done
  while [ "$1" != -- ]; do mkdir -p "$folder$1"; mount --bind "$1" "$folder$1"; shift; done
  shift
  exec chroot "$folder" env -C "$here" "$@"`;

/** Nothing that would point its compiler, or its Node, at files of this machine. */
const environment = (): NodeJS.ProcessEnv => ({
  ...Object.fromEntries(
    Object.entries(process.env).filter(([name]) => /^PTHREAD_SPEC_|^TERM$|_proxy$/i.test(name)),
  ),
  PATH: SYSTEM_PATH,
  HOME: '/root',
  DEBIAN_FRONTEND: 'noninteractive',
});

function enter(folder: string, command: string[], shared: string[], stdio: StdioOptions) {
  const here = realpathSync(packagePath());
  const paths = [here, realpathSync(packagePath('node_modules')), ...shared];
  return privately(ENTER, [realpathSync(folder), here, ...paths, '--', ...command], stdio, environment());
}

const INSTALL = `
  dpkg --configure --pending
  apt-get update
  apt-get install --yes --no-install-recommends "$@"
  apt-get clean`;

function install(folder: string, packages: string[]): void {
  const query = ['dpkg-query', '--show', `--showformat=$\{Package} $\{db:Status-Status}\n`, ...packages];
  const known = enter(folder, query, [], 'pipe').stdout.split('\n');
  const lacking = packages.filter((name) => !known.includes(`${name} installed`));
  if (lacking.length === 0) return;
  console.error(`record: installing ${lacking.join(', ')} in ${folder}`);
  if (enter(folder, ['sh', '-euc', INSTALL, 'sh', ...lacking], [], 'inherit').status !== 0) {
    throw new UsageError(`could not install ${lacking.join(', ')} in ${folder}`);
  }
}

/** Makes the folder, and installs the packages, unless that was done before. */
export function prepareDebian(packages: string[]): void {
  const folder = debianFolder();
  requireNamespace();
  const state = stateOf(folder);
  if (state === 'foreign') {
    throw new UsageError(
      `${folder} is neither empty nor a whole Debian 13; remove it, or set ${VARIABLE} to another folder`,
    );
  }
  if (state !== 'whole') make(folder);
  install(folder, [...new Set([...ALWAYS_NEEDED, ...packages])]);
}

/** The command sees this checkout and the `shared` folders, and runs in the former. */
export function runInDebian(command: string[], shared: string[]): void {
  enter(debianFolder(), command, shared, 'inherit');
}
