// Builds images with buildah, and runs them with Charliecloud as a cluster's Apptainer would. Needs root.
import { chmodSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { installed } from './engines.ts';
import { ROOT, runProgram, temporaryFolder } from './run-tool.ts';

export const UNKNOWN_UID = 54321;

const BASE = 'localhost/readsmith-base:test';
const PATH = '/usr/local/sbin:/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin';

export interface Image {
  rootFolder: string;
  config: { Entrypoint?: string[] | null };
}

/** Images in a temporary folder. Its driver copies files and mounts nothing, so removing the folder is enough. */
export class ImageStore {
  private readonly folder = temporaryFolder();
  private readonly settings = join(this.folder, 'storage.conf');

  constructor() {
    chmodSync(this.folder, 0o755);
    writeFileSync(
      this.settings,
      `[storage]\ndriver="vfs"\ngraphroot="${this.folder}/store"\nrunroot="${this.folder}/run"\n`,
    );
  }

  /** Like the default base, this one has Debian, Node 24 and an entry point, and lacks ps. */
  async makeBase(): Promise<void> {
    const container = await this.buildah('from', 'scratch');
    await this.buildah('add', container, installed('containers', 'debian.tar'), '/');
    await this.buildah('copy', container, installed('node-24', 'bin/node'), '/usr/local/bin/node');
    await this.buildah('config', `--env=PATH=${PATH}`, '--entrypoint=["env"]', container);
    await this.buildah('commit', '--rm', container, BASE);
  }

  /** Builds containers/Dockerfile, for one tool or for all. */
  async build(tool?: string): Promise<Image> {
    const name = tool ? `readsmith-${tool}` : 'readsmith';
    const tag = `localhost/${name}:test`;
    const args = [`BASE=${BASE}`, ...(tool ? [`TOOL=${tool}`] : [])].map((arg) => `--build-arg=${arg}`);
    await this.buildah('build', '--pull-never', '--file=containers/Dockerfile', `--tag=${tag}`, ...args, '.');

    const rootFolder = join(this.folder, name);
    const container = await this.buildah('from', '--pull-never', tag);
    await execa('cp', ['--archive', '--link', await this.buildah('mount', container), rootFolder]);
    await this.buildah('rm', container);
    chmodSync(rootFolder, 0o755);
    mkdirSync(join(rootFolder, 'data'));
    const { config } = JSON.parse(await this.buildah('inspect', '--type=image', tag)).OCIv1;
    return { rootFolder, config };
  }

  private async buildah(...args: string[]): Promise<string> {
    const env = { CONTAINERS_STORAGE_CONF: this.settings, BUILDAH_ISOLATION: 'chroot' };
    return (await execa('buildah', args, { cwd: ROOT, env })).stdout;
  }
}

/** Runs a command in `folder`, which the container sees as /data. */
export function runInImage({ rootFolder }: Image, folder: string, command: readonly string[]) {
  chmodSync(folder, 0o777);
  return runProgram(
    'setpriv',
    [
      ...[`--reuid=${UNKNOWN_UID}`, `--regid=${UNKNOWN_UID}`, '--clear-groups'],
      ...['ch-run', '--no-passwd', '--private-tmp', `--bind=${folder}:/data`, '--cd=/data'],
      ...['--unset-env=USER', rootFolder, '--', ...command],
    ],
    // ch-run itself needs USER.
    { cwd: folder, extendEnv: false, env: { PATH, USER: 'unknown' } },
  );
}
