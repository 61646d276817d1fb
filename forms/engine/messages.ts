/**
 * Reads messages out of whatever a validator returned or a submit threw.
 *
 * @module
 */
import { idOf, type Path, splitName } from "../state/path.ts";
import { isObject } from "../state/values.ts";
import type { LiveForm } from "./live_form.ts";

/** A message about a field, or about the form if the path is empty. */
export type Fault = readonly [Path, string];

export function messagesIn(result: unknown): string[] {
  if (!Array.isArray(result)) {
    return result && typeof result === "string" ? [result] : [];
  }
  return [...new Set(result.flatMap(messagesIn))];
}

export function messageOf(error: unknown): string {
  return messagesIn(isObject(error) ? error.message : error)[0] ??
    "Something went wrong.";
}

/** The faults in an object of messages, whose keys are names or nest. */
export function faultsIn(errors: unknown, path: Path = []): Fault[] {
  if (!isObject(errors)) {
    return messagesIn(errors).map((message) => [path, message]);
  }
  return Object.entries(errors).flatMap(([key, value]) => {
    if (!Array.isArray(errors)) {
      return faultsIn(value, key ? [...path, ...splitName(key)] : path);
    }
    return faultsIn(value, isObject(value) ? [...path, +key] : path);
  });
}

/** The field on screen that can show a fault at `path`: it, or one that holds it. */
export function shownAt(form: LiveForm, path: Path): Path | undefined {
  for (let depth = path.length; depth > 0; depth--) {
    for (const field of form.fields.get(idOf(path.slice(0, depth))) ?? []) {
      const { role } = field.config;
      if (!role || (role === "rows" && depth === path.length)) {
        return field.path;
      }
    }
  }
}

/** The messages for each path, by its id. */
export function groupFaults(
  faults: readonly Fault[],
): Map<string, [Path, string[]]> {
  const groups = new Map<string, [Path, string[]]>();
  for (const [path, message] of faults) {
    const id = idOf(path);
    groups.set(id, [path, messagesIn([groups.get(id)?.[1], message])]);
  }
  return groups;
}
