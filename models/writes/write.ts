/**
 * The course of every write: its layer, its turn, its request and its outcome.
 *
 * @module
 */
import { compact } from "../cache/merge.ts";
import { follow, isDraftId, refKey } from "../cache/state.ts";
import type { Confirmation, Layer } from "../cache/write_changes.ts";
import { quiet } from "../runtime/quiet.ts";
import { requestContext } from "../runtime/request.ts";
import { gcTimeOf, type Runtime } from "../runtime/runtime.ts";
import type { RecordRef, RequestContext } from "../transport/api.ts";
import { ApiError } from "../transport/api_error.ts";

export interface Write<Result> {
  /** The model that it was asked of. */
  readonly type: string;
  /** The records that it changes. It goes out after earlier writes to them. */
  readonly touched: readonly RecordRef[];
  /** The draft that it creates. */
  readonly creates?: string;
  /** The drafts that it mentions, whose real ids it has to wait for. */
  readonly drafts?: readonly string[];
  /** Makes what is shown until the server answers. */
  readonly layer?: (write: number) => Layer;
  /** `result` is called once the outcome is in the cache, or has been dropped. */
  run(
    context: RequestContext,
  ): Promise<Confirmation & { result(isTaken: boolean): Result }>;
}

/** A record's queues: a write may name it by its draft id or by its real one. */
function queueNames(runtime: Runtime, ref: RecordRef): string[] {
  const source = runtime.source();
  const real = follow(source, ref);
  if (isDraftId(real.id)) return [real.id];
  const draftId = source.record(real)?.key;
  return draftId ? [refKey(real), draftId] : [refKey(real)];
}

function creationOf(draftId: string): string {
  return `create ${draftId}`;
}

export function write<Result>(
  runtime: Runtime,
  { type, touched, creates, drafts = [], layer: makeLayer, run }: Write<Result>,
): Promise<Result> {
  const era = runtime.era();
  const { queues, flights } = era;
  const isCurrent = () => runtime.era() === era;
  const write = runtime.stamp();
  const layer = makeLayer?.(write);
  const gcTime = gcTimeOf(runtime, type);
  const release = runtime.collector.hold(
    { refs: touched, since: write },
    gcTime,
  );

  const names: string[] = [];
  for (const ref of touched) names.push(...queueNames(runtime, ref));
  const earlier = names.concat(drafts.map(creationOf))
    .map((name) => queues.get(name)).filter(Boolean);
  if (creates) names.push(creationOf(creates));
  let passTurn!: () => void;
  const turn = new Promise<void>((resolve) => passTurn = resolve);
  for (const name of names) queues.set(name, turn);

  /** A list in flight may have been read before this write or after it. */
  function repeatLists(refs: readonly RecordRef[]): void {
    if (!flights.size) return;
    const types = new Set(refs.map((ref) => ref.type)).add(type);
    for (const flight of flights.values()) {
      if (flight.list && types.has(flight.type)) flight.refresh = true;
    }
  }

  async function send(): Promise<Result> {
    if (layer) runtime.send("writeStarted", layer);
    if (earlier.length) await Promise.all(earlier);
    // After a log-out it would go with the next user's credentials.
    if (!isCurrent()) {
      throw new ApiError(
        `A write to "${type}" was not sent: the cache was reset.`,
      );
    }
    const since = runtime.stamp();
    // Never aborted: the server may have acted on it already.
    const { signal } = new AbortController();
    const { result, records, removed, created } = await run(
      requestContext(runtime, signal),
    );
    if (!isCurrent()) return result(false);
    const refs = (records ?? []).map(({ type, id }) => ({ type, id }));
    repeatLists(touched.concat(removed ?? [], refs));
    runtime.collector.keep({ refs }, gcTime);
    runtime.send(
      "writeSucceeded",
      compact({ records, removed, created, write, since, touched, layer }),
    );
    return result(true);
  }

  const outcome: Promise<Result> = send().catch((error) => {
    if (!isCurrent()) quiet(outcome);
    else {
      repeatLists(touched);
      if (layer) runtime.send("writeFailed", layer);
    }
    throw error;
  }).finally(() => {
    for (const name of names) {
      if (queues.get(name) === turn) queues.delete(name);
    }
    release();
    passTurn();
  });
  return outcome;
}
