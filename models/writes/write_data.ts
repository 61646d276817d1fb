/**
 * Reads the `data` of a write: its links, and the draft ids in it.
 *
 * @module
 */
import { getOwn, isPlainObject, setOwn } from "../../connect/core/own.ts";
import { splitLinks, toTarget } from "../cache/flatten.ts";
import {
  type Fields,
  follow,
  isDraftId,
  isId,
  isRef,
  type Links,
  type StoredLink,
  type Target,
} from "../cache/state.ts";
import { listOf } from "../list_of.ts";
import type { Runtime } from "../runtime/runtime.ts";
import type { EntitySchema } from "../schema/entity_schema.ts";
import type { Id, RecordRef } from "../transport/api.ts";
import { ApiError } from "../transport/api_error.ts";

// Deep enough for the id of a record in a list in a field.
const DRAFT_DEPTH = 3;

/** `value` with each draft id replaced; the same value where nothing changes. */
export function mapDrafts<T>(
  value: T,
  replace: (draftId: string) => Id,
  depth: number = DRAFT_DEPTH,
): T {
  if (isDraftId(value)) return replace(value) as T;
  const isList = Array.isArray(value);
  if (!depth || !isList && !isPlainObject(value)) return value;
  let copy: object | undefined;
  for (const key of Object.keys(value)) {
    const member = (value as Fields)[key];
    const mapped = mapDrafts(member, replace, depth - 1);
    if (Object.is(mapped, member)) continue;
    setOwn(copy ??= isList ? [...value] : { ...value }, key, mapped);
  }
  return copy as T ?? value;
}

export function findDrafts(data: unknown): string[] {
  const found: string[] = [];
  mapDrafts(data, (draftId) => (found.push(draftId), draftId));
  return found;
}

/** `value` with the ids that the server gave. No draft id is ever sent. */
export function withRealIds<T>(runtime: Runtime, value: T): T {
  return mapDrafts(value, (draftId) => {
    const id = runtime.source().realId(draftId);
    if (id !== undefined) return id;
    throw new ApiError(
      "The write was not sent: it needs a record that was never created.",
      { status: 424 },
    );
  });
}

/** A write's plain fields and links. `ref` is the record that it updates, if any. */
export function splitWrite(
  runtime: Runtime,
  schema: EntitySchema,
  data: Fields,
  ref?: RecordRef,
): { data: Fields; related?: Links } {
  const source = runtime.source();
  const record = ref && source.record(follow(source, ref));
  const current = (record?.shown ?? record)?.related;
  return splitLinks(schema, data, (value, link, field) => {
    // A link may lead to another model: by `{ type, id }`, or by staying as it is.
    const { type, id, ...rest }: Fields = isPlainObject(value) ? value : {};
    if (
      runtime.setup.schemas.has(type as string) && isId(id) &&
      !Object.keys(rest).length
    ) return { type: type as string, id };
    const target = toTarget(link.target, value);
    const kept = isRef(target) &&
      listOf<Target>(getOwn(current, field) as StoredLink).filter(isRef)
        .find((old) => String(old.id) === String(target.id));
    return kept || target;
  });
}
