/**
 * Keeps the store in step with what is on screen. Providers and fields sign in
 * and out without dispatching; `catchUp` then tells the store in one go, however
 * many there were.
 *
 * A jump in Redux DevTools mounts and unmounts things too, and must change
 * nothing. So an action is sent only if the state disagrees with the screen and
 * is not one that was already left behind for that reason. It also names the
 * epoch that it was made for: DevTools applies it to the newest state, which
 * has moved on and ignores it.
 *
 * @module
 */
import { deepEqual } from "../../connect/core/equal.ts";
import { expect } from "../../connect/core/expect.ts";
import { type Details, formAction, type Patch } from "../state/form_action.ts";
import { EDITED, has, nodeAt } from "../state/node.ts";
import { idOf, type Path, toPath } from "../state/path.ts";
import { isPlaceholder } from "../state/placeholder.ts";
import { editsOf, valueIn } from "../state/read_values.ts";
import { reduceForm } from "../state/reduce_form.ts";
import { checkValues, defined } from "../state/values.ts";
import { allFields, commit, eagerScope } from "./commit.ts";
import { loadDraft } from "./draft.ts";
import {
  type Backlog,
  type FieldIndex,
  type FormConfig,
  type Forward,
  type LiveField,
  type LiveForm,
  type Owner,
  send,
  storedOf,
} from "./live_form.ts";
import { cancelRuns } from "./run.ts";
import { runRules } from "./validation.ts";
import { conceal, patternOf, releaseUnused } from "./vault.ts";

function backlogOf(form: LiveForm): Backlog {
  return form.backlog ??= { arrived: [], departed: [] };
}

function mergeConfigs(form: LiveForm): void {
  const configs = [...form.owners].map((owner) => defined(owner.config));
  form.config = Object.assign({}, ...configs);
  backlogOf(form);
}

/** Refuses options that could only fail later, far from their cause. */
export function checkConfig({ initialValues, schema }: FormConfig): void {
  checkValues(initialValues ?? {});
  expect(
    !schema || schema["~standard"],
    "Expected a Standard Schema, as zod, valibot and arktype make them",
    schema,
  );
}

/** Signs a provider in, or takes its newest options. */
export function own(form: LiveForm, owner: Owner, config: FormConfig): void {
  owner.config = config;
  form.owners.add(owner);
  mergeConfigs(form);
}

export function disown(form: LiveForm, owner: Owner): void {
  form.owners.delete(owner);
  mergeConfigs(form);
  if (form.owners.size) return;
  backlogOf(form).left = owner;
  // A tree that unmounts while hidden has no effects left to catch up in.
  Promise.resolve().then(() => catchUp(form));
}

function file(index: FieldIndex, id: string, field: LiveField): void {
  const fields = index.get(id);
  if (fields) fields.push(field);
  else index.set(id, [field]);
}

function unfile(index: FieldIndex, id: string, field: LiveField): void {
  const fields = index.get(id)!;
  fields.splice(fields.indexOf(field), 1);
  if (!fields.length) index.delete(id);
}

/** Signs a field in, and returns the function that signs it out. */
export function register(form: LiveForm, field: LiveField): () => void {
  const { deps, secret } = field.config;
  const id = idOf(field.path);
  const depIds = deps?.map((dep) => idOf(toPath(dep)));
  file(form.fields, id, field);
  depIds?.forEach((dep) => file(form.dependents, dep, field));
  if (secret) form.secrets.add(patternOf(field.path));
  backlogOf(form).arrived.push(field);
  return () => {
    unfile(form.fields, id, field);
    depIds?.forEach((dep) => unfile(form.dependents, dep, field));
    backlogOf(form).departed.push(field);
  };
}

/** Dispatches, and notes the state that this left behind. */
function movingOn({ host: { store, outdated } }: LiveForm): Forward {
  return (action) => {
    const state = store.getState();
    store.dispatch(action);
    if (store.getState() !== state) outdated.add(state);
  };
}

/** Sends an action that rendering caused, and says whether it took effect. */
function announce(
  form: LiveForm,
  kind: "opened" | "closed" | "fieldsChanged",
  details: Details,
): boolean {
  const { epoch } = storedOf(form);
  send(
    form,
    formAction(kind, form.name, { ...details, epoch }),
    [],
    movingOn(form),
  );
  return form.epoch !== epoch;
}

function close(form: LiveForm, { anonymous, dropOnUnmount }: FormConfig): void {
  form.flushDraft?.();
  const discard = anonymous ? "form" : dropOnUnmount ? "values" : undefined;
  // A submit in flight still ends, but no longer speaks for this form.
  if (discard) form.submission = undefined;
  if (!form.submission) cancelRuns(form);
  if (!announce(form, "closed", { discard, idle: !form.submission })) return;
  releaseUnused(form);
  if (anonymous && !form.owners.size) form.host.forms.delete(form.name);
}

function open(form: LiveForm): boolean {
  const { root, initials } = storedOf(form);
  const values = conceal(form, form.config.initialValues ?? undefined);
  // A preloaded state may tell of work and of files that its page took along.
  const lost = editsOf(root, initials).filter(({ value }) =>
    isPlaceholder(value) && !form.held.has(value)
  );
  form.wasOpened = true;
  return announce(form, "opened", {
    values,
    draft: has(root, EDITED) ? undefined : loadDraft(form, values),
    idle: !form.submission && !form.runs.size,
    revert: lost.map(({ path }) => path),
  });
}

function updateFields(
  form: LiveForm,
  arrived: LiveField[],
  departed: LiveField[],
): void {
  const stored = storedOf(form);
  const { root } = stored;
  const patches: Patch[] = [];
  const revert: Path[] = [];
  for (const { path, config } of departed) {
    const successors = form.fields.get(idOf(path)) ?? [];
    // The rules stop with the last field that had any.
    if (successors.some(({ config }) => config.validators ?? config.warnings)) {
      continue;
    }
    const node = nodeAt(root, path);
    if (successors.length && !(config.validators ?? config.warnings)) continue;
    form.runs.get(idOf(path))?.cancel();
    if (config.dropOnUnmount && !successors.length) {
      const { root: reverted } = reduceForm(
        stored,
        formAction("revertValues", form.name, { revert: [path] }),
      );
      if (reverted !== root) revert.push(path);
    } else if (node.errors || node.warnings || node.validating) {
      patches.push([path, { errors: null, warnings: null, validating: null }]);
    }
  }
  for (const { path, config: { blank } } of arrived) {
    if (!blank || nodeAt(root, path).blank === blank) continue;
    const lacksRow = path.some((key, depth) =>
      typeof key === "number" &&
      valueIn(stored, path.slice(0, depth + 1)) === undefined
    );
    if (!lacksRow) patches.push([path, { blank }]);
  }
  const scope = eagerScope(arrived);
  if (!patches.length && !revert.length && !scope.fields.size) return;
  if (
    announce(form, "fieldsChanged", { patches, revert }) && scope.fields.size
  ) {
    const marks = runRules(form, storedOf(form), scope);
    send(form, formAction("marked", form.name), marks, movingOn(form));
  }
}

/** Passes on initial values that the provider has not given before. */
function updateInitials(form: LiveForm, hasJumped?: boolean): void {
  const values = form.config.initialValues;
  if (!values || deepEqual(values, form.toldInitials)) return;
  if (deepEqual(storedOf(form).given, conceal(form, values))) {
    if (hasJumped) return;
  } else {
    // Announced first, since new values may start validators.
    if (!announce(form, "fieldsChanged", {})) return;
    const action = formAction("initiateForm", form.name, { values });
    commit(form, action, movingOn(form));
  }
  form.toldInitials = values;
}

function tell(form: LiveForm, { left, arrived, departed }: Backlog): void {
  const { owners } = form;
  const stored = storedOf(form);
  const hasJumped = form.wasOpened && form.epoch !== stored.epoch;
  form.epoch = stored.epoch;
  if (hasJumped && stored.open === owners.size > 0) {
    return updateInitials(form, true);
  }
  const isOver = left && !owners.has(left);
  if (isOver && stored.open) close(form, left.config);
  if (isOver && left.config.anonymous) return;
  if (owners.size && !(storedOf(form).open && form.wasOpened)) {
    if (!open(form)) return;
    form.toldInitials = form.config.initialValues;
    arrived = allFields(form);
  } else updateInitials(form);
  updateFields(form, arrived, departed);
}

/** Tells the store what has mounted, unmounted or changed since the last call. */
export function catchUp(form: LiveForm): void {
  const { backlog, host: { store, outdated } } = form;
  if (!backlog) return;
  form.backlog = undefined;
  // With no epoch, the next state that it sees counts as a jump too.
  if (outdated.has(store.getState())) form.epoch = undefined;
  else tell(form, backlog);
}

/** Catches up before acting, and reopens a form that a reset of the store took. */
export function prepare(form: LiveForm): void {
  catchUp(form);
  if (form.owners.size && !storedOf(form).open) {
    tell(form, { arrived: [], departed: [] });
  }
}
