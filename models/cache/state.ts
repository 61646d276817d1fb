/**
 * The stored format. Each number called `at` is a stamp from `timeline.ts`: a
 * time in milliseconds that is also unique, so it orders events too.
 *
 * @module
 */
import { getOwn } from "../../connect/core/own.ts";
import { EMPTY_TABLE, type Table, tableGet } from "../../connect/core/table.ts";
import { listOf } from "../list_of.ts";
import type { Id, Pagination, RecordRef } from "../transport/api.ts";
import type { ModelFailure } from "../transport/failure.ts";

export type Fields = Record<string, unknown>;

/** A linked record by reference, or in full if it has no id. */
export type Target = RecordRef | { readonly embedded: unknown };

export type StoredLink = Target | readonly Target[] | null;

export type Links = Record<string, StoredLink>;

/** A record as the server has it, or as the screen shows it. */
export interface Version {
  readonly data?: Fields;
  readonly related?: Links;
  readonly gone?: boolean;
}

/** A write that the server has not answered yet. */
export interface Edit extends Version {
  readonly write: number;
  readonly creates?: boolean;
}

export interface StoredRecord extends Version {
  /** The age of its newest field. */
  readonly at: number;
  /** The ages of the fields that are older than `at`. */
  readonly ages?: Record<string, number>;
  /** When each link last came to point elsewhere. */
  readonly relinked?: Record<string, number>;
  readonly annotations?: Fields;
  readonly partial?: boolean;
  /** The draft id that it was first shown under. */
  readonly key?: string;
  readonly edits?: readonly Edit[];
  /** The record with `edits` laid over it. */
  readonly shown?: Version;
}

/** A record of the query's own model by its id alone, or any other by reference. */
export type Row = Id | RecordRef;

/** A record that `addTo` put in a list, until a later reply speaks for it. */
export interface JoinedRow {
  readonly id: Id;
  readonly write: number;
  readonly prepend: boolean;
  /** When the server confirmed it. */
  readonly at?: number;
}

export interface QueryEntry {
  readonly type: string;
  readonly list: boolean;
  /** When the request behind `rows` started. */
  readonly at?: number;
  readonly rows?: readonly Row[];
  readonly joined?: readonly JoinedRow[];
  readonly pages?: number;
  readonly pagination?: Pagination;
  readonly fetching?: boolean;
  /** To be fetched at its next use, whatever its age. */
  readonly stale?: boolean;
  readonly failure?: ModelFailure;
  readonly failedAt?: number;
}

export interface Cache {
  /** Each model's key in the slice, by its name. */
  readonly models: Record<string, string>;
  /** The store that wrote last, and when. */
  readonly session?: string;
  readonly clock: number;
  /** Changes when rows or links may have, but not for an edit of plain fields. */
  readonly roster: number;
  readonly records: Record<string, Table<StoredRecord>>;
  readonly queries: Table<QueryEntry>;
  /** The id that the server gave, by draft id. */
  readonly realIds: Table<Id>;
  /** When each model was last invalidated. */
  readonly staleBefore: Record<string, number>;
}

/** The cache's key in the slice. The models' own states are beside it. */
export const CACHE = "$cache";

export function emptyCache(models: Cache["models"]): Cache {
  return {
    models,
    clock: 0,
    roster: 0,
    records: {},
    queries: EMPTY_TABLE,
    realIds: EMPTY_TABLE,
    staleBefore: {},
  };
}

// Safe in a URL, and unlike anything that a user would type into a field.
export const DRAFT_PREFIX = "~ductwork-draft-";

/** Whether it is the stand-in id of an optimistic create. */
export function isDraftId(id: unknown): id is string {
  return typeof id === "string" && id.startsWith(DRAFT_PREFIX);
}

export function isId(value: unknown): value is Id {
  return typeof value === "string" || Number.isFinite(value);
}

/** One string for a record, the same for the ids `1` and `"1"`. */
export function refKey({ type, id }: RecordRef): string {
  return `${type.length}:${type}:${id}`;
}

export function rowRef(type: string, row: Row): RecordRef {
  return typeof row === "object" ? row : { type, id: row };
}

export function isRef(target: Target): target is RecordRef {
  return !("embedded" in target);
}

/** The link less the records that `isGone` picks; the same link if there are none. */
export function withoutTargets(
  link: StoredLink,
  isGone: (ref: RecordRef) => boolean,
): StoredLink {
  const targets = listOf<Target>(link);
  const kept = targets.filter((target) => !(isRef(target) && isGone(target)));
  if (kept.length === targets.length) return link;
  return Array.isArray(link) ? kept : null;
}

export function tableOf(cache: Cache, type: string): Table<StoredRecord> {
  return getOwn(cache.records, type) as Table<StoredRecord> ?? EMPTY_TABLE;
}

export function staleBefore(cache: Cache, type: string): number {
  return getOwn(cache.staleBefore, type) as number ?? 0;
}

/** Reads the cache. A hook's source also subscribes to what is read. */
export interface Source {
  record(ref: RecordRef): StoredRecord | undefined;
  entry(key: string): QueryEntry | undefined;
  realId(draftId: string): Id | undefined;
}

class CacheSource implements Source {
  readonly #cache: Cache;

  constructor(cache: Cache) {
    this.#cache = cache;
  }

  record({ type, id }: RecordRef): StoredRecord | undefined {
    return tableGet(tableOf(this.#cache, type), `${id}`);
  }

  entry(key: string): QueryEntry | undefined {
    return tableGet(this.#cache.queries, key);
  }

  realId(draftId: string): Id | undefined {
    return tableGet(this.#cache.realIds, draftId);
  }
}

export function sourceOf(cache: Cache): Source {
  return new CacheSource(cache);
}

/** The reference with its draft id replaced, once the server has given one. */
export function follow(source: Source, ref: RecordRef): RecordRef {
  const id = isDraftId(ref.id) ? source.realId(ref.id) : undefined;
  return id === undefined ? ref : { type: ref.type, id };
}
