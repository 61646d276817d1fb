/**
 * Create, update and delete, each as one `write`.
 *
 * @module
 */
import {
  getOwn,
  hasOwn,
  isPlainObject,
  setOwn,
} from "../../connect/core/own.ts";
import type { IncomingRecord } from "../cache/flatten.ts";
import { DRAFT_PREFIX, type Fields, isId, refKey } from "../cache/state.ts";
import { invalidate } from "../queries/flight.ts";
import { specOf } from "../queries/query.ts";
import { checkArgs, checkId } from "../queries/query_spec.ts";
import { readRecord } from "../queries/read_record.ts";
import { refuse } from "../refuse.ts";
import {
  readItem,
  requestArgs,
  requireApi,
  toLinkage,
} from "../runtime/request.ts";
import { type Runtime, settingsFor } from "../runtime/runtime.ts";
import type { EntitySchema } from "../schema/entity_schema.ts";
import { type Include, parseInclude } from "../schema/include.ts";
import type { Id, RecordRef } from "../transport/api.ts";
import { toApiError } from "../transport/failure.ts";
import { write } from "./write.ts";
import { findDrafts, splitWrite, withRealIds } from "./write_data.ts";

/** Whatever any of the mutations takes, unchecked. */
export interface MutationInput {
  readonly id?: Id;
  readonly data?: unknown;
  readonly args?: object;
  readonly include?: readonly string[];
  readonly optimistic?: boolean;
  readonly addTo?: unknown;
  readonly prepend?: boolean;
}

function checkData({ type }: EntitySchema, data: unknown): Fields {
  return isPlainObject(data)
    ? data
    : refuse(`The data of a write to ${type}`, "a plain object", data);
}

async function call<T>(request: () => Promise<T>): Promise<T> {
  try {
    return await request();
  } catch (cause) {
    throw toApiError(cause);
  }
}

/** A write's result: the record from the cache, or else as it was sent and answered. */
function savedRecord(
  runtime: Runtime,
  ref: RecordRef,
  include: Include,
  records: readonly IncomingRecord[],
): (isTaken: boolean) => Fields {
  return (isTaken) =>
    isTaken && readRecord({ source: runtime.source() }, ref, include).value ||
    records.filter((record) => refKey(record) === refKey(ref))
      .reduce((fields, { data }) => ({ ...fields, ...data }), {});
}

export function createItem(
  runtime: Runtime,
  schema: EntitySchema,
  input: MutationInput,
): Promise<Fields> {
  const { type, idKey } = schema;
  const data = checkData(schema, input.data);
  const args = checkArgs(input.args);
  const lists = [input.addTo ?? []].flat().map((query) => {
    const list = specOf(query, "addTo", true);
    if (list.type === type) return list;
    return refuse("The list for addTo", `one of ${type}`, list.type);
  });
  const own = parseInclude(schema, input.include);
  // The new row needs the links that its lists show.
  const include = parseInclude(
    schema,
    own.paths.concat(...lists.map((list) => list.include.paths)),
  );
  const api = requireApi(runtime, schema, "createItem");
  const joining = {
    lists: lists.map(({ key }) => key),
    prepend: !!input.prepend,
  };
  for (const list of lists) {
    const { gcTime } = settingsFor(runtime, schema, list.settings);
    runtime.collector.keep(list, gcTime);
  }
  const givenId = getOwn(data, idKey);
  const id = isId(givenId)
    ? givenId
    : `${DRAFT_PREFIX}${runtime.stamp().toString(36).replace(".", "-")}`;
  const ref = { type, id };
  const shown = splitWrite(runtime, schema, { ...data, [idKey]: id });
  const era = runtime.era();

  return write(runtime, {
    type,
    touched: [ref],
    creates: id === givenId ? undefined : id as string,
    drafts: findDrafts(data),
    layer: input.optimistic ?? lists.length
      ? (write) => ({ ref, joining, edit: { write, creates: true, ...shown } })
      : undefined,
    run: (context) =>
      call(async () => {
        const real = withRealIds(runtime, data);
        const sent = splitWrite(runtime, schema, real);
        const answer = readItem(
          schema,
          await api.createItem(
            type,
            { ...requestArgs(args, include), data: real },
            { ...context, related: toLinkage(sent.related) },
          ),
        );
        const { id } = answer.primary[0] ?? { id: givenId };
        if (!isId(id)) {
          // With no id there is nothing to store, but the lists can find it.
          if (runtime.era() === era) invalidate(runtime, type);
          return { result: () => real };
        }
        const records = [
          { type, id, ...sent, data: { ...sent.data, [idKey]: id } },
          ...answer.records,
        ];
        return {
          records,
          created: { type, id, ...joining },
          result: savedRecord(runtime, { type, id }, own, records),
        };
      }),
  });
}

export function updateItem(
  runtime: Runtime,
  schema: EntitySchema,
  input: MutationInput,
): Promise<Fields> {
  const { type, idKey } = schema;
  const ref = { type, id: checkId(schema, input.id) };
  const data = checkData(schema, input.data);
  const args = checkArgs(input.args);
  const include = parseInclude(schema, input.include);
  const api = requireApi(runtime, schema, "updateItem");
  // A form may hand back the id, perhaps a draft's, but a write never changes it.
  const split = (fields: Fields) =>
    splitWrite(
      runtime,
      schema,
      hasOwn(fields, idKey) ? { ...fields, [idKey]: undefined } : fields,
      ref,
    );
  const shown = split(data);

  return write(runtime, {
    type,
    touched: [ref],
    drafts: findDrafts(data),
    layer: input.optimistic === false
      ? undefined
      : (write) => ({ ref, edit: { write, ...shown } }),
    run: (context) =>
      call(async () => {
        const saved = withRealIds(runtime, ref);
        const real = withRealIds(runtime, data);
        const sent = split(real);
        const answer = readItem(
          schema,
          await api.updateItem(
            type,
            { ...requestArgs(args, include), data: real },
            saved.id,
            { ...context, related: toLinkage(sent.related) },
          ),
        );
        const cached = runtime.source().record(saved);
        const id = getOwn(cached?.data, idKey) ?? saved.id;
        setOwn(sent.data, idKey, id);
        const records = [
          { type, id: saved.id, partial: true, ...sent },
          ...answer.records,
        ];
        return {
          // What was sent does not bring back a record that has been deleted.
          records: cached?.gone ? answer.records : records,
          result: savedRecord(runtime, saved, include, records),
        };
      }),
  });
}

export function removeItem(
  runtime: Runtime,
  schema: EntitySchema,
  input: MutationInput,
  method: "deleteItem" | "trashItem",
): Promise<void> {
  const { type } = schema;
  const ref = { type, id: checkId(schema, input.id) };
  const args = requestArgs(checkArgs(input.args), parseInclude(schema));
  const api = requireApi(runtime, schema, method);
  return write(runtime, {
    type,
    touched: [ref],
    layer: input.optimistic === false
      ? undefined
      : (write) => ({ ref, edit: { write, gone: true } }),
    run: (context) =>
      call(async () => {
        await api[method]!(type, args, withRealIds(runtime, ref.id), context);
        return { removed: [ref], result() {} };
      }),
  });
}
