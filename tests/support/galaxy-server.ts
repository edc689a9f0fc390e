import { readFileSync, writeFileSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { delimiter, dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { execa } from 'execa';
import { installed } from './engines.ts';
import { ROOT } from './paths.ts';

export const SLOTS = 3;
const START_LIMIT_MS = 400_000;

export interface GalaxyServer {
  readonly url: string;
  readonly adminKey: string;
  stop(): Promise<void>;
}

/** Starts a Galaxy on loopback that keeps all its files in `folder`. */
export async function startGalaxy(folder: string, toolFiles: readonly string[]): Promise<GalaxyServer> {
  const port = await freePort();
  const url = `http://127.0.0.1:${port}`;
  const adminKey = crypto.randomUUID();
  const tools = toolFiles.map((file) => `<tool file="${file}"/>`);
  writeFileSync(join(folder, 'tools.xml'), `<toolbox>${tools.join('')}</toolbox>`);
  writeFileSync(join(folder, 'tables.xml'), '<tables/>');
  writeFileSync(join(folder, 'allowlist.txt'), 'readsmith_callvariants_summary\n');
  writeFileSync(join(folder, 'galaxy.yml'), JSON.stringify({ galaxy: settings(folder, url, adminKey) }));

  const log = join(folder, 'galaxy.log');
  const python = installed('galaxy', 'bin/python');
  const server = execa(python, [join(ROOT, 'tests/support/galaxy-launcher.py'), String(port)], {
    cwd: folder,
    env: {
      GALAXY_CONFIG_FILE: join(folder, 'galaxy.yml'),
      PATH: [dirname(python), dirname(process.execPath), process.env.PATH].join(delimiter),
      // Without it, htslib may ask a public server for a CRAM file's reference.
      REF_PATH: join(folder, 'references', '%s'),
    },
    stdout: 'ignore',
    stderr: { file: log },
    buffer: false,
    reject: false,
    cleanup: false,
  });
  let hasEnded = false;
  void server.then(() => (hasEnded = true));
  const stop = async () => {
    server.stdin.end();
    await server;
  };

  for (const end = Date.now() + START_LIMIT_MS; !hasEnded && Date.now() < end; await sleep(200)) {
    const reply = await fetch(`${url}/api/version`).catch(() => undefined);
    if (reply?.ok) return { url, adminKey, stop };
  }
  await stop();
  throw new Error(`Galaxy did not start:\n${readFileSync(log, 'utf8').slice(-4000)}`);
}

function settings(folder: string, url: string, adminKey: string) {
  return {
    data_dir: join(folder, 'data'),
    database_connection: `sqlite:///${join(folder, 'galaxy.sqlite')}?isolation_level=IMMEDIATE&timeout=60`,
    tool_config_file: join(folder, 'tools.xml'),
    sanitize_allowlist_file: join(folder, 'allowlist.txt'),
    galaxy_infrastructure_url: url,
    bootstrap_admin_api_key: adminKey,
    log_level: 'INFO',
    enable_old_display_applications: false,
    // Lets a test read its job's command line.
    expose_dataset_path: true,

    // Nothing is fetched: the `nodejs` requirement stays unresolved, and the node on PATH runs.
    // One of the default data tables is a URL.
    tool_data_table_config_path: join(folder, 'tables.xml'),
    use_tool_dependencies: false,
    conda_auto_init: false,
    involucro_auto_init: false,
    enable_mulled_containers: false,

    // Uploads and metadata run within the server. Otherwise each starts a Python that takes seconds to load.
    enable_celery_tasks: true,
    celery_conf: { task_always_eager: true, broker_url: 'memory://', result_backend: 'cache+memory://' },
    metadata_strategy: 'directory_celery',
    job_handler_monitor_sleep: 0.2,
    calculate_dataset_hash: 'never',
    check_job_script_integrity: false,
    job_config: {
      runners: { local: { load: 'galaxy.jobs.runners.local:LocalJobRunner', workers: 4 } },
      execution: {
        default: 'local',
        environments: { local: { runner: 'local', local_slots: SLOTS, embed_metadata_in_job: false } },
      },
    },
  };
}

async function freePort(): Promise<number> {
  const probe = createServer();
  await new Promise<void>((resolve) => probe.listen(0, '127.0.0.1', resolve));
  const { port } = probe.address() as AddressInfo;
  await new Promise((resolve) => probe.close(resolve));
  return port;
}
