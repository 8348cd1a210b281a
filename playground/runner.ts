import type { Job, Report, Reports } from './protocol.js';

export type Listeners = { readonly [Kind in keyof Reports]: (report: Reports[Kind]) => void };

/** Runs one job at a time in a worker. A generated loop never yields, so the way to stop one is to end its worker. */
export class Runner {
  #worker: Worker | undefined;
  #isBusy = false;

  constructor(
    private readonly listeners: Listeners,
    private readonly onBusyChange: () => void,
  ) {}

  get isBusy(): boolean {
    return this.#isBusy;
  }

  start(job: Job): void {
    this.stop();
    this.#worker ??= this.#spawn();
    this.#worker.postMessage(job);
    this.#setBusy(true);
  }

  stop(): void {
    if (!this.#isBusy) return;
    this.#worker?.terminate();
    this.#worker = undefined;
    this.#setBusy(false);
  }

  #spawn(): Worker {
    const worker = new Worker('worker.js', { type: 'module' });
    worker.onmessage = ({ data }: MessageEvent<Report | 'done'>) => {
      if (worker !== this.#worker) return;
      if (data === 'done') this.#setBusy(false);
      else this.#deliver(data[0], data[1]);
    };
    worker.onerror = ({ message }) => {
      this.stop();
      this.#deliver('failure', { reason: message ?? 'The worker could not be loaded.' });
    };
    return worker;
  }

  #deliver<Kind extends keyof Reports>(kind: Kind, report: Reports[Kind]): void {
    this.listeners[kind](report);
  }

  #setBusy(isBusy: boolean): void {
    this.#isBusy = isBusy;
    this.onBusyChange();
  }
}
