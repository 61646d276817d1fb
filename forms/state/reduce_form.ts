import { deepEqual } from "../../connect/core/equal.ts";
import { getOwn } from "../../connect/core/own.ts";
import { type EngineAction, kindOf, type Patch } from "./form_action.ts";
import { type FieldNode, markAll, markAt, type Marks } from "./node.ts";
import { type Path, toPath } from "./path.ts";
import { type PlacedEdit, valueOf } from "./read_values.ts";
import { rebase } from "./rebase.ts";
import type { StoredForm } from "./stored_form.ts";
import { type FormValues, keysOfBoth, sameValue } from "./values.ts";
import { changeAt, revert, setTo, withEdit } from "./write_values.ts";

const NO_OTHER_ERRORS: Marks = { schemaErrors: null, serverErrors: null };

function withRoot(form: StoredForm, root: FieldNode): StoredForm {
  return root === form.root ? form : { ...form, root };
}

function change(
  form: StoredForm,
  path: Path,
  how: Parameters<typeof changeAt>[3],
): StoredForm {
  return withRoot(form, changeAt(form.root, form.initials, path, how));
}

export function applyPatches(
  form: StoredForm,
  patches?: readonly Patch[],
): StoredForm {
  if (!patches?.length) return form;
  let { root } = form;
  for (const [path, marks] of patches) root = markAt(root, path, marks);
  return withRoot(form, root);
}

function initiate(form: StoredForm, given: FormValues): StoredForm {
  if (deepEqual(form.initials, given)) {
    return deepEqual(form.given, given) ? form : { ...form, given };
  }
  const root = rebase(form.root, form.initials, given);
  return { ...form, given, initials: given, root };
}

function reset(form: StoredForm, given = form.given): StoredForm {
  const root = revert(form.root, given, given);
  const next = { ...form, given, initials: given, root };
  return { ...next, submitCount: 0, submitErrors: [] };
}

function replaceValues(form: StoredForm, values: FormValues): StoredForm {
  const before = valueOf(form.root, form.initials);
  for (const key of keysOfBoth(before, values)) {
    const value = getOwn(values, key);
    if (deepEqual(getOwn(before, key), value)) continue;
    form = change(form, [key], setTo(value, { dirty: true }));
  }
  return form;
}

function restore(form: StoredForm, edit: PlacedEdit): StoredForm {
  const { path, value, from } = edit;
  return change(form, path, (node, _above, initial) => ({
    ...withEdit(node, value, from),
    dirty: true,
    ...!sameValue(initial, from) && { conflict: true },
  }));
}

function reduceKind(form: StoredForm, action: EngineAction): StoredForm {
  const details = action.payload;
  const { field, value = null, values, errors } = details;
  const markField = (marks: Marks): StoredForm =>
    applyPatches(form, [[toPath(field), marks]]);

  switch (kindOf(action)) {
    case "changeValue":
    case "changeValueAndValidate":
    case "clearValue": {
      const how = setTo(value, { dirty: true }, details.order);
      return change(form, toPath(field), how);
    }
    case "setFieldValue":
      return change(form, toPath(field), setTo(value, {}));
    case "setValues":
      return replaceValues(form, values!);
    case "setFieldErrors":
      return markField({ ...NO_OTHER_ERRORS, errors });
    case "setFormErrors":
      return applyPatches({ ...form, submitErrors: [] }, [
        [[], { ...NO_OTHER_ERRORS, errors }],
      ]);
    case "setFieldStatus":
      return markField({ dirty: details.status === "dirty" });
    case "initiateForm":
      // Given again, the old values must not undo what a submit has saved since.
      return deepEqual(form.given, values) && !details.revert
        ? form
        : initiate(form, values!);
    case "dropForm":
      return reset(form, values);
    case "opened":
      if (!form.open || (values && !deepEqual(form.given, values))) {
        form = initiate(form, values ?? form.given);
      }
      return { ...(details.draft ?? []).reduce(restore, form), open: true };
    case "closed":
      return { ...details.discard ? reset(form) : form, open: false };
    case "submitStarted":
      return { ...form, submitting: true, submitCount: form.submitCount + 1 };
    case "submitSent": {
      const root = markAll(form.root, { serverErrors: null });
      return { ...form, root, submitErrors: [] };
    }
    case "submitEnded": {
      const submitErrors = errors ?? form.submitErrors;
      form = { ...form, submitting: false, submitErrors };
      if (!values) return form;
      const saved = { value: details.saved };
      const root = markAll(rebase(form.root, form.initials, values, saved), {
        touched: null,
        checked: null,
      });
      return { ...form, initials: values, root };
    }
    default:
      return form;
  }
}

/** One form after an action that is addressed to it. */
export function reduceForm(form: StoredForm, action: EngineAction): StoredForm {
  const { epoch, idle, patches, revert: reverted = [] } = action.payload;
  if (epoch !== undefined) {
    if (epoch !== form.epoch) return form;
    form = { ...form, epoch: epoch + 1 };
  }
  if (idle) {
    const root = markAll(form.root, { validating: null });
    form = { ...form, root, submitting: false };
  }
  form = reduceKind(form, action);
  for (const path of reverted) form = change(form, path, revert);
  return applyPatches(applyPatches(form, patches), action.meta?.patches);
}
