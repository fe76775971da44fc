import { basename, dirname, resolve } from "node:path";
import { analyseStore } from "../../analyses/analyse-store.ts";
import { errorMessage } from "../../base/errors.ts";
import type { Progress } from "../../base/progress.ts";
import type { StoreOptions } from "../../options/common.ts";
import { readStamp } from "../../query/graph/read-source.ts";
import { Store } from "../../store/store.ts";
import { Folksonomy, readContents } from "./folksonomy.ts";
import { addMap } from "./map.ts";
import type { State } from "./protocol.ts";

/** Reads a store in the background, and again when it has changed. */
export class Loader {
  folksonomy: Folksonomy | null = null;
  readonly #store: string;
  readonly #options: StoreOptions;
  #fingerprint = "";
  #progress: Progress | null = null;
  #error: string | null = null;
  #stop = new AbortController();
  #loading = Promise.resolve();

  constructor(store: string, options: StoreOptions) {
    this.#store = store;
    this.#options = options;
  }

  /** Throws if the store cannot be opened. */
  async refresh(): Promise<void> {
    const { fingerprint } = await Store.use(this.#store, this.#options, (opened) =>
      opened.read((db) => readStamp(db)),
    );
    if (fingerprint === this.#fingerprint) return;
    this.#fingerprint = fingerprint;
    const earlier = this.close();
    this.#stop = new AbortController();
    const { signal } = this.#stop;
    [this.folksonomy, this.#error] = [null, null];
    this.#progress = { stage: "Reading the store", done: 0, total: null };
    this.#loading = earlier
      .then(() => this.#load(signal))
      .catch((error) => {
        if (!signal.aborted) this.#error = errorMessage(error);
      })
      .then(() => {
        if (!signal.aborted) this.#progress = null;
      });
  }

  get state(): Omit<State, "engine"> {
    // The store of a `run` is called store.db, and its folder has the name of the data.
    const path = resolve(this.#store);
    const name = basename(path) === "store.db" ? basename(dirname(path)) : basename(path);
    return {
      title: name.replace(/(?<=.)(-report|\.db)$/, ""),
      counts: this.folksonomy?.counts ?? null,
      hasMap: Boolean(this.folksonomy?.map),
      progress: this.#progress,
      error: this.#error,
    };
  }

  close(): Promise<void> {
    this.#stop.abort();
    return this.#loading;
  }

  #load(signal: AbortSignal): Promise<void> {
    let stage = "Reading the store";
    const onProgress = (progress: Progress): void => {
      if (!signal.aborted) this.#progress = { ...progress, stage };
    };
    const options = {
      wait: this.#options.wait,
      onWarning: this.#options.onWarning,
      signal,
      onProgress,
    };
    const begin = (next: string): void => {
      stage = next;
      onProgress({ stage, done: 0, total: null });
    };
    return analyseStore(
      this.#store,
      options,
      {},
      async (stored) => ({
        contents: await readContents(stored),
        ordered: await stored.inOrderOfUse(),
      }),
      async ({ contents, ordered }, run) => {
        begin("Working out what chance gives");
        const folksonomy = await Folksonomy.of(contents, run, options);
        signal.throwIfAborted();
        this.folksonomy = folksonomy;
        begin("Testing pairs of tags for the map");
        await addMap(folksonomy, ordered, { ...options, seed: contents.seed }, run);
      },
    );
  }
}
