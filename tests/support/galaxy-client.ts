import { setTimeout as sleep } from 'node:timers/promises';
import type { GalaxyServer } from './galaxy-server.ts';

/** A dataset or a collection, as the input of a tool. */
export interface Reference {
  readonly src: 'hda' | 'hdca';
  readonly id: string;
}

const ENDED = ['ok', 'error', 'deleted', 'paused'];
const SCHEDULING = ['new', 'requires_materialization', 'ready'];
const POLL_MS = 300;

/** Registers a user, and works in one history of theirs through Galaxy's API. */
export async function connect({ url, adminKey }: GalaxyServer) {
  let key = adminKey;
  async function request(path: string, body?: object): Promise<Response> {
    const isForm = body instanceof FormData;
    const reply = await fetch(`${url}/api/${path}`, {
      method: body ? 'POST' : 'GET',
      headers: { 'x-api-key': key, ...(isForm ? {} : { 'content-type': 'application/json' }) },
      body: isForm ? body : JSON.stringify(body),
    });
    if (!reply.ok) throw new Error(`${path}: ${reply.status} ${await reply.text()}`);
    return reply;
  }
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- the tests assert on the replies' shapes
  const api = async (path: string, body?: object): Promise<any> => (await request(path, body)).json();

  const username = crypto.randomUUID();
  const user = await api('users', {
    username,
    email: `${username}@example.org`,
    password: crypto.randomUUID(),
  });
  key = await api(`users/${user.id}/api_key`, {});
  const history_id = (await api('histories', { name: 'tests' })).id;

  // The server has one core, and each request takes it from the jobs. So one request serves all who wait.
  let poll: Promise<{ id: string }[]> | undefined;
  async function finished(job: { id: string }) {
    for (;;) {
      poll ??= sleep(POLL_MS)
        .then(() => api(`jobs?history_id=${history_id}&state=new&state=queued&state=running`))
        .finally(() => (poll = undefined));
      if ((await poll).some(({ id }) => id === job.id)) continue;
      // The list may be older than the job.
      const details = await api(`jobs/${job.id}?full=true`);
      if (ENDED.includes(details.state)) return details;
    }
  }

  async function send(name: string, ext: string, bytes: Buffer<ArrayBuffer>): Promise<Reference> {
    const form = new FormData();
    const elements = [{ src: 'files', name, ext, auto_decompress: false, to_posix_lines: false }];
    form.set('history_id', history_id);
    form.set('targets', JSON.stringify([{ destination: { type: 'hdas' }, elements }]));
    form.set('files_0|file_data', new Blob([bytes]), 'upload');
    const { jobs, outputs } = await api('tools/fetch', form);
    await finished(jobs[0]);
    return { src: 'hda', id: outputs[0].id };
  }
  const uploads = new Map<string, Promise<Reference>>();

  return {
    key,
    request,
    api,

    /** An upload is a job of its own, so tests that need the same dataset share it. */
    upload(name: string, ext: string, contents: Uint8Array | string): Promise<Reference> {
      const bytes = Buffer.from(contents);
      const dataset = JSON.stringify([name, ext, bytes.toString('base64')]);
      if (!uploads.has(dataset)) uploads.set(dataset, send(name, ext, bytes));
      return uploads.get(dataset)!;
    },

    async collect(name: string, collection_type: string, element_identifiers: object[]): Promise<Reference> {
      const collection = { type: 'dataset_collection', name, collection_type, element_identifiers };
      return { src: 'hdca', id: (await api(`histories/${history_id}/contents`, collection)).id };
    },

    /** Gives the jobs once they have ended: one, or one for each element of a collection that is mapped over. */
    async run(tool_id: string, inputs: object) {
      const started = await api('tools', { tool_id, history_id, inputs });
      return { ...started, jobs: await Promise.all(started.jobs.map(finished)) };
    },

    /** Imports a workflow from its file, as a user would, and gives its run once every job has ended. */
    async invoke(workflow: Uint8Array, inputs: object) {
      const form = new FormData();
      form.set('archive_file', new Blob([Buffer.from(workflow)]), 'workflow.gxwf.yml');
      const imported = await api('workflows', form);
      let invocation = await api(`workflows/${imported.id}/invocations`, {
        history_id,
        inputs,
        inputs_by: 'name',
      });
      while (SCHEDULING.includes(invocation.state)) {
        await sleep(POLL_MS);
        invocation = await api(`invocations/${invocation.id}`);
      }
      const jobs = await api(`jobs?invocation_id=${invocation.id}`);
      return { ...invocation, jobs: await Promise.all(jobs.map(finished)) };
    },

    /** The datatype, and the bytes as they are stored. */
    async download({ id }: { id: string }) {
      const { extension } = await api(`datasets/${id}`);
      const reply = await request(`datasets/${id}/display?raw=true`);
      return { datatype: extension, bytes: Buffer.from(await reply.arrayBuffer()) };
    },
  };
}

export type GalaxyClient = Awaited<ReturnType<typeof connect>>;

/** A name that a shell, Cheetah or Galaxy's sanitizer would alter. */
export const AWKWARD = `-it's "5%" a|b #1  $(echo x) \`echo y\` $HOME; \\ é`;

export const mapOver = (collection: Reference, map_over_type?: string) => ({
  batch: true,
  values: [{ ...collection, map_over_type }],
});

export interface Element {
  element_identifier: string;
  object: { id: string; elements: Element[] };
}

/** The elements of the collection that mapping made of an output. */
export async function elementsOf(
  galaxy: GalaxyClient,
  run: { implicit_collections: { id: string; output_name: string }[] },
  output: string,
): Promise<Element[]> {
  const { id } = run.implicit_collections.find(({ output_name }) => output_name === output)!;
  return (await galaxy.api(`dataset_collections/${id}`)).elements;
}
