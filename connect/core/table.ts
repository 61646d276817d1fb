/**
 * An immutable map from strings to values that is also plain JSON, and whose
 * writes copy a few short arrays instead of every key.
 *
 * It is a hash trie. A leaf is `[key, value, key, value, …]`; one that outgrows
 * `LEAF_ENTRIES` becomes a branch of 32 children, picked by five bits of the
 * key's hash. The hash and this shape are part of the saved state's format.
 *
 * @module
 */

/** The stored table. Values are never `undefined`, which means "absent". */
export type Table<V> = readonly unknown[] & { readonly valueType?: V };

type Node = readonly unknown[];

const BITS = 5;
const WIDTH = 1 << BITS;
const MASK = WIDTH - 1;
const LEAF_ENTRIES = 16;
// The hash has run out here, so a leaf of colliding keys just grows.
const LAST_SHIFT = 30;

export const EMPTY_TABLE: Table<never> = [];

/** FNV-1a over UTF-16 code units, with the high bits folded into the low. */
export function hashKey(key: string): number {
  let hash = 0x811c9dc5 | 0;
  for (let i = 0; i < key.length; i++) {
    hash = Math.imul(hash ^ key.charCodeAt(i), 0x01000193);
  }
  return (hash ^ (hash >>> 15)) & 0x3fffffff;
}

function isBranch(node: Node): boolean {
  return node.length > 0 && typeof node[0] !== "string";
}

function indexIn(leaf: Node, key: string): number {
  for (let i = 0; i < leaf.length; i += 2) if (leaf[i] === key) return i;
  return -1;
}

export function tableGet<V>(table: Table<V>, key: string): V | undefined {
  let node: Node = table;
  if (isBranch(node)) {
    let hash = hashKey(key);
    do {
      node = node[hash & MASK] as Node;
      hash >>>= BITS;
    } while (isBranch(node));
  }
  const at = indexIn(node, key);
  return at < 0 ? undefined : node[at + 1] as V;
}

/** Deals a leaf's entries out to the children of a new branch. */
function split(leaf: Node, shift: number): Node[] {
  const branch: Node[] = Array(WIDTH).fill(EMPTY_TABLE);
  for (let i = 0; i < leaf.length; i += 2) {
    const slot = (hashKey(leaf[i] as string) >>> shift) & MASK;
    if (branch[slot].length) {
      (branch[slot] as unknown[]).push(leaf[i], leaf[i + 1]);
    } else branch[slot] = [leaf[i], leaf[i + 1]];
  }
  return branch;
}

function prune(branch: Node[]): Node {
  return branch.some((child) => child.length) ? branch : EMPTY_TABLE;
}

function write(
  node: Node,
  key: string,
  value: unknown,
  hash: number,
  shift: number,
): Node {
  if (isBranch(node)) {
    const slot = (hash >>> shift) & MASK;
    const child = write(node[slot] as Node, key, value, hash, shift + BITS);
    if (child === node[slot]) return node;
    const branch = node.slice() as Node[];
    branch[slot] = child;
    return child.length ? branch : prune(branch);
  }
  const at = indexIn(node, key);
  if (Object.is(at < 0 ? undefined : node[at + 1], value)) return node;
  const leaf = at < 0 ? node.concat([key, value]) : node.slice();
  if (value === undefined) leaf.splice(at, 2);
  else if (at >= 0) leaf[at + 1] = value;
  return leaf.length > 2 * LEAF_ENTRIES && shift < LAST_SHIFT
    ? split(leaf, shift)
    : leaf;
}

/** The table with `key` set, or removed when `value` is `undefined`. */
export function tableSet<V>(
  table: Table<V>,
  key: string,
  value: V | undefined,
): Table<V> {
  return write(table, key, value, hashKey(key), 0);
}

/** Writes `entries`, which have the form of a leaf, by dealing them downwards. */
function writeAll(node: Node, entries: Node, shift: number): Node {
  if (!entries.length) return node;
  if (entries.length > 2 * LEAF_ENTRIES && shift < LAST_SHIFT) {
    const old = isBranch(node) ? node as Node[] : split(node, shift);
    const branch = split(entries, shift)
      .map((part, slot) => writeAll(old[slot], part, shift + BITS));
    return branch.every((child, i) => child === old[i]) ? node : prune(branch);
  }
  // The copy drops the spare room that growing left in the array.
  if (!node.length && !entries.includes(undefined)) return entries.slice();
  for (let i = 0; i < entries.length; i += 2) {
    const key = entries[i] as string;
    node = write(node, key, entries[i + 1], hashKey(key), shift);
  }
  return node;
}

/** Gathers many writes, to make them in one pass. */
export class TableWriter<V> {
  #table: Table<V>;
  #pending: Map<string, V | undefined> | undefined;

  constructor(table: Table<V>) {
    this.#table = table;
  }

  get(key: string): V | undefined {
    return this.#pending?.has(key)
      ? this.#pending.get(key)
      : tableGet(this.#table, key);
  }

  /** Stores `value`, or removes the key when it is `undefined`. */
  set(key: string, value: V | undefined): void {
    (this.#pending ??= new Map()).set(key, value);
  }

  /** The table so far: the original one if nothing changed. */
  done(): Table<V> {
    if (!this.#pending) return this.#table;
    const entries: unknown[] = Array(2 * this.#pending.size);
    let at = 0;
    this.#pending.forEach((value, key) => {
      entries[at++] = key;
      entries[at++] = value;
    });
    this.#pending = undefined;
    return this.#table = writeAll(this.#table, entries, 0);
  }
}

/** Visits every entry, in no promised order. */
export function tableEach<V>(
  table: Table<V>,
  visit: (value: V, key: string) => void,
): void {
  if (isBranch(table)) {
    for (const child of table) tableEach(child as Table<V>, visit);
    return;
  }
  for (let i = 0; i < table.length; i += 2) {
    visit(table[i + 1] as V, table[i] as string);
  }
}

/** Visits each key whose value differs, skipping shared nodes by identity. */
export function tableDiff<V>(
  before: Table<V>,
  after: Table<V>,
  visit: (key: string, before: V | undefined, after: V | undefined) => void,
  shift = 0,
): void {
  if (before === after) return;
  if (isBranch(before) || isBranch(after)) {
    const old = isBranch(before) ? before : split(before, shift);
    const next = isBranch(after) ? after : split(after, shift);
    for (let i = 0; i < WIDTH; i++) {
      if (old[i] === next[i]) continue;
      tableDiff(old[i] as Table<V>, next[i] as Table<V>, visit, shift + BITS);
    }
    return;
  }
  for (let i = 0; i < after.length; i += 2) {
    const key = after[i] as string;
    const old = before[i] === key ? before[i + 1] as V : tableGet(before, key);
    if (!Object.is(old, after[i + 1])) visit(key, old, after[i + 1] as V);
  }
  for (let i = 0; i < before.length; i += 2) {
    const key = before[i] as string;
    if (after[i] !== key && indexIn(after, key) < 0) {
      visit(key, before[i + 1] as V, undefined);
    }
  }
}
