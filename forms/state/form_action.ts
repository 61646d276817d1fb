import { actionNames } from "../../connect/core/action_names.ts";
import { expect } from "../../connect/core/expect.ts";
import type { Marks, Messages } from "./node.ts";
import type { FieldName, Path } from "./path.ts";
import type { PlacedEdit } from "./read_values.ts";
import type { SliceKey } from "./stored_form.ts";
import { defined, type FormValues } from "./values.ts";
import type { RowOrder } from "./write_values.ts";

/** An action on a form. */
export type FormAction = {
  /** What happens. */
  readonly type: string;
  /** The form's name, and the details. */
  readonly payload: { readonly form: string };
};

/** Marks for the node at a path. */
export type Patch = readonly [Path, Marks];

export interface Details {
  readonly field?: FieldName;
  readonly value?: unknown;
  readonly order?: RowOrder;
  readonly values?: FormValues;
  readonly errors?: Messages | null;
  readonly status?: string;
  /** The values that a successful submit sent. */
  readonly saved?: FormValues;
  readonly draft?: readonly PlacedEdit[];
  /** Set when no submit or validation can still be under way. */
  readonly idle?: boolean;
  /** What becomes of a form that closes, unless it is kept. */
  readonly discard?: "values" | "form";
  /** The action applies only to a form at this epoch. */
  readonly epoch?: number;
  /** Any action may carry these two, which apply after its own effect. */
  readonly revert?: readonly Path[];
  readonly patches?: readonly Patch[];
}

/** The engine adds `meta`, with what the validators said, as it passes one on. */
export type EngineAction = {
  readonly type: string;
  readonly payload: Details & { readonly form: string };
  readonly meta?: {
    readonly slice: SliceKey;
    readonly patches: readonly Patch[];
  };
};

const CHANGES = 1;
const VALIDATES = 2;

/** Every kind of action, and whether it changes values or asks for validators. */
const KINDS = {
  changeValue: CHANGES,
  changeValueAndValidate: CHANGES | VALIDATES,
  clearValue: CHANGES | VALIDATES,
  setFieldValue: CHANGES,
  setValues: CHANGES,
  revertValues: CHANGES,
  validateField: VALIDATES,
  validateAll: VALIDATES,
  setFieldErrors: 0,
  setFormErrors: 0,
  setFieldStatus: 0,
  initiateForm: CHANGES,
  dropForm: CHANGES,
  submitForm: VALIDATES,
  submitStarted: 0,
  submitSent: 0,
  submitEnded: 0,
  opened: 0,
  closed: 0,
  fieldsChanged: 0,
  marked: 0,
};

export type ActionKind = keyof typeof KINDS;

const NAMES = /* @__PURE__ */ actionNames("ductwork/forms/", KINDS);

export function checkFormName(form: string): string {
  expect(typeof form === "string", "Expected a form's name as a string", form);
  return form;
}

export function formAction(
  kind: ActionKind,
  form: string,
  details: Details = {},
): EngineAction {
  const payload = defined(details, { form: checkFormName(form) });
  return { type: NAMES.typeOf(kind), payload };
}

/** The kind of a form's action; `undefined` for any other action. */
export function kindOf(action: unknown): ActionKind | undefined {
  return NAMES.nameOf((action as Partial<FormAction> | undefined)?.type);
}

export function changesValues(kind: ActionKind): boolean {
  return !!(KINDS[kind] & CHANGES);
}

/** Whether the action asks for validators, which only the engine can run. */
export function validates(kind: ActionKind): boolean {
  return !!(KINDS[kind] & VALIDATES);
}
