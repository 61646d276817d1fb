import { hasOwn, withOwn } from "../../connect/core/own.ts";
import { tableEach, TableWriter } from "../../connect/core/table.ts";
import type { Id, RecordRef } from "../transport/api.ts";
import type { IncomingRecord } from "./flatten.ts";
import { compact, mergeRecord, restack } from "./merge.ts";
import {
  type Cache,
  type QueryEntry,
  refKey,
  rowRef,
  type Source,
  type StoredRecord,
  tableOf,
  withoutTargets,
} from "./state.ts";

export function eachRecord(
  cache: Cache,
  visit: (record: StoredRecord, ref: RecordRef) => void,
): void {
  for (const [type, table] of Object.entries(cache.records)) {
    tableEach(table, (record, id) => visit(record, { type, id }));
  }
}

/** Gathers one action's changes to the cache. */
export class CacheWriter implements Source {
  /** The stamp of the action. */
  readonly at: number;
  readonly realIds: TableWriter<Id>;
  readonly #cache: Cache;
  readonly #queries: TableWriter<QueryEntry>;
  readonly #tables = new Map<string, TableWriter<StoredRecord>>();
  #roster: number;
  #staleBefore: Cache["staleBefore"];

  constructor(cache: Cache, at: number) {
    this.at = at;
    this.realIds = new TableWriter(cache.realIds);
    this.#cache = cache;
    this.#queries = new TableWriter(cache.queries);
    this.#roster = cache.roster;
    this.#staleBefore = cache.staleBefore;
  }

  record({ type, id }: RecordRef): StoredRecord | undefined {
    return this.#table(type).get(`${id}`);
  }

  entry(key: string): QueryEntry | undefined {
    return this.#queries.get(key);
  }

  realId(draftId: string): Id | undefined {
    return this.realIds.get(draftId);
  }

  put({ type, id }: RecordRef, record: StoredRecord | undefined): void {
    const table = this.#table(type);
    const key = `${id}`;
    table.set(key, this.#settle(table.get(key), record));
  }

  /** Merges a record as of `at`, unless no model has its type. */
  merge(record: IncomingRecord, at: number): void {
    if (!hasOwn(this.#cache.models, record.type)) return;
    const table = this.#table(record.type);
    const key = `${record.id}`;
    const old = table.get(key);
    const merged = mergeRecord(old, record, at, at === this.at);
    table.set(key, this.#settle(old, merged));
  }

  /** Marks records as deleted, and takes them out of every list and link. */
  remove(refs: readonly RecordRef[]): void {
    if (!refs.length) return;
    const keys = new Set(refs.map(refKey));
    const isGone = (ref: RecordRef) => keys.has(refKey(ref));
    this.eachRecord((before, ref) => {
      if (!before.related) return;
      for (const field of Object.keys(before.related)) {
        const link = before.related[field];
        if (withoutTargets(link, isGone) === link) continue;
        const record = this.record(ref);
        if (!record?.related) continue;
        const kept = withoutTargets(record.related[field], isGone);
        const related = { ...record.related, [field]: kept };
        this.put(ref, { ...record, related });
      }
    });
    this.eachEntry(({ type, list }, key) => {
      const { rows, joined } = this.entry(key) ?? {};
      const stays = (row: Id | RecordRef) => !isGone(rowRef(type, row));
      if (!list || rows?.every(stays) !== false && !joined) return;
      this.patch(key, {
        rows: rows?.filter(stays),
        joined: joined?.filter(({ id }) => stays(id)),
      });
    });
    for (const ref of refs) {
      // What is left stops a reply that is older from bringing the record back.
      const { key, edits } = this.record(ref) ?? {};
      this.put(ref, compact({ at: this.at, gone: true, key, edits }));
    }
  }

  /** Changes members of a query's entry; undefined ones are dropped. */
  patch(key: string, change: Partial<QueryEntry> | undefined): void {
    const entry = change && compact({ ...this.entry(key), ...change });
    this.#queries.set(key, entry as QueryEntry | undefined);
  }

  /** Visits the entries that were there before the action. */
  eachEntry(visit: (entry: QueryEntry, key: string) => void): void {
    tableEach(this.#cache.queries, visit);
  }

  /** Visits the records that were there before the action. */
  eachRecord(visit: (record: StoredRecord, ref: RecordRef) => void): void {
    eachRecord(this.#cache, visit);
  }

  invalidate(type: string): void {
    this.#roster = this.at;
    this.#staleBefore = withOwn(this.#staleBefore, type, this.at);
  }

  /** The new cache, with the store that wrote it and when. */
  done(session: Cache["session"], clock: number): Cache {
    let { records } = this.#cache;
    for (const [type, table] of this.#tables) {
      records = withOwn(records, type, table.done());
    }
    return {
      ...this.#cache,
      session,
      clock,
      roster: this.#roster,
      staleBefore: this.#staleBefore,
      records,
      queries: this.#queries.done(),
      realIds: this.realIds.done(),
    };
  }

  #table(type: string): TableWriter<StoredRecord> {
    let table = this.#tables.get(type);
    if (!table) {
      table = new TableWriter(tableOf(this.#cache, type));
      this.#tables.set(type, table);
    }
    return table;
  }

  /** `next` with its edits laid over it. Notes whether rows or links changed. */
  #settle(
    old: StoredRecord | undefined,
    next: StoredRecord | undefined,
  ): StoredRecord | undefined {
    if (next?.edits) next = restack(next);
    if (
      (old?.shown ?? old)?.gone !== (next?.shown ?? next)?.gone ||
      old?.key !== next?.key || old?.relinked !== next?.relinked
    ) this.#roster = this.at;
    return next;
  }
}
