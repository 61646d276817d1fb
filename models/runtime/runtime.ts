/**
 * What a cache needs that is not data: requests in flight, queues and timers.
 * There is one runtime for each cache of each store.
 *
 * @module
 */
import { tableEach } from "../../connect/core/table.ts";
import {
  ACTIONS,
  type ActionStamp,
  hasUnfinishedWork,
  type Payloads,
} from "../cache/actions.ts";
import { cacheAt, requireSlice } from "../cache/locate.ts";
import { type Cache, type Source, sourceOf } from "../cache/state.ts";
import { type Memory, remember } from "../remember.ts";
import type { EntitySchema } from "../schema/entity_schema.ts";
import type { QuerySettings, Settings } from "../schema/settings.ts";
import type { ModelDispatch } from "../thunk.ts";
import { type Collector, createCollector } from "./collector.ts";
import { type CacheSetup, setups } from "./setup.ts";
import { createTimeline, type Timeline } from "./timeline.ts";

/** A query's request, or run of requests, shared by all who want it. */
export interface Flight {
  readonly type: string;
  readonly list: boolean;
  readonly done: Promise<void>;
  /** How many `fetch` calls wait for it. Hooks count in `Runtime.shown`. */
  waiting: number;
  /** What it is doing, and what it is to do after that. */
  paging?: boolean;
  refresh?: boolean;
  more?: boolean;
  abort(reason: string): void;
}

/** The work since the last reset. Work of an earlier era changes nothing. */
export interface Era {
  readonly flights: Map<string, Flight>;
  /** The end of the last write to each record. */
  readonly queues: Map<string, Promise<void>>;
  /** Each value list's request. */
  readonly valueLists: Map<string, Promise<unknown>>;
}

export interface Runtime extends Timeline {
  /** The slice's key in the root state. */
  readonly key: string;
  readonly setup: CacheSetup;
  readonly collector: Collector;
  /** The settings of each hook that shows a query, by the query's key. */
  readonly shown: Map<string, Set<Settings>>;
  /** The root state when the cache's clock was last known to cover it. */
  marked: unknown;
  getState(): unknown;
  cache(): Cache;
  source(): Source;
  /** The current era. Like `isPresent`, it first takes over a foreign state. */
  era(): Era;
  /** False while DevTools shows an earlier state. */
  isPresent(): boolean;
  /** Dispatches any action with this store's stamp on it. */
  dispatch(type: string, payload: unknown): void;
  send<Name extends keyof Payloads>(name: Name, payload?: Payloads[Name]): void;
  /** Ends the era. */
  forget(): void;
}

const runtimes: Memory<object, Runtime> = /* @__PURE__ */ new WeakMap();

function createEra(): Era {
  return { flights: new Map(), queues: new Map(), valueLists: new Map() };
}

export function settingsFor(
  { setup }: Runtime,
  schema: EntitySchema,
  own?: QuerySettings,
): Settings {
  return { ...setup.settings, ...schema.settings, ...own };
}

/** How long what a write or a reducer stores for the model `type` is kept. */
export function gcTimeOf({ setup }: Runtime, type: string): number {
  return setup.schemas.get(type)?.settings.gcTime ?? setup.settings.gcTime;
}

function createRuntime(
  dispatch: ModelDispatch,
  getState: () => unknown,
  key: string,
): Runtime {
  const cache = () => cacheAt(getState(), key)!;
  const findSetup = () => setups.get(cache()?.models);
  // A root reducer may have put a state there that ours has yet to see.
  if (!findSetup()) dispatch({ type: ACTIONS.typeOf("opened") });
  let setup = findSetup()!;
  const timeline = createTimeline();
  let era = createEra();

  function takeOver(foreign: Cache): void {
    runtime.forget();
    tableEach(foreign.queries, ({ type }, key) => {
      runtime.collector.keep({ key }, gcTimeOf(runtime, type));
    });
    if (hasUnfinishedWork(foreign)) runtime.send("recovered");
  }

  const runtime: Runtime = {
    ...timeline,
    key,
    // `replaceReducer` may bring more models.
    get setup() {
      return setup = findSetup() ?? setup;
    },
    shown: new Map(),
    marked: getState(),
    collector: createCollector({
      now: timeline.now,
      present: () => runtime.isPresent() ? cache() : undefined,
      drop: (garbage) => runtime.send("collected", garbage),
    }),
    getState,
    cache,
    source: () => sourceOf(cache()),
    era() {
      runtime.isPresent();
      return era;
    },
    isPresent() {
      const current = cache();
      const place = timeline.place(current);
      if (place === "foreign") takeOver(current);
      return place !== "past";
    },
    dispatch(type, payload) {
      const { session } = timeline;
      const at = timeline.stamp();
      const meta: ActionStamp = { cache: setup.key, session, at };
      const before = cache();
      dispatch(
        payload === undefined ? { type, meta } : { type, payload, meta },
      );
      // If nothing changed, DevTools is hiding the state that this action made.
      if (cache() === before) timeline.place({ session, clock: at });
      else runtime.isPresent();
      runtime.marked = getState();
    },
    send: (name, payload) => runtime.dispatch(ACTIONS.typeOf(name), payload),
    forget() {
      const { flights } = era;
      era = createEra();
      flights.forEach((flight) => flight.abort("the cache was reset"));
      runtime.collector.clear();
    },
  };
  return runtime;
}

/** The runtime of the cache at `key`. A thunk's `getState` stands for its store. */
export function runtimeAt(
  dispatch: ModelDispatch,
  getState: () => unknown,
  key: string,
): Runtime {
  return remember(
    runtimes,
    getState,
    key,
    () => createRuntime(dispatch, getState, key),
  );
}

/** A thunk that runs `work` with the runtime of the model `name`. */
export function withRuntime<Result>(
  name: string,
  work: (runtime: Runtime) => Result,
): (dispatch: ModelDispatch, getState: () => unknown) => Result {
  return (dispatch, getState) => {
    const key = requireSlice(getState(), name);
    const runtime = runtimeAt(dispatch, getState, key);
    runtime.isPresent();
    return work(runtime);
  };
}
