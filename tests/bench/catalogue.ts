/**
 * Every benchmark: its contenders, and its rows with their targets.
 *
 * A contender is `[module, export]`; a `probe` is a module that takes its own
 * readings, and a `baseline` a second one that needs a page of its own. A target
 * bounds Ductwork's figure, or the one named `ours`, by `ratio` times the peer's.
 *
 * @module
 */

/** Packages that the benchmarks alone install. */
export const PEERS = {
  "@tanstack/react-form": "1.33.5",
  "formik": "2.4.9",
  "jotai": "3.0.2",
  "jsona": "1.14.0",
  "react-hook-form": "7.94.0",
  "react-router": "8.5.5",
  "rou3": "1.0.0",
  "zustand": "5.1.0",
};

const within = (ratio, peer, ours?) => ({ ratio, peer, ours });
const faster = (times, peer) => within(1 / times, peer);

const FORMS = {
  "Ductwork": ["forms/ductwork.tsx"],
  "useState": ["forms/use_state.tsx"],
  "useController": ["forms/react_hook_form.tsx", "controlled"],
  "register": ["forms/react_hook_form.tsx", "registered"],
  "TanStack Form": ["forms/tanstack_form.tsx"],
  "Formik": ["forms/formik.tsx"],
};

const updateRows = (size, targets) =>
  ["uuid", "integer"].map((ids) => ({
    title: `Update one of ${size.toLocaleString("en")} records, ${ids} ids`,
    scenario: { size, ids },
    targets,
    chart: ids === "uuid",
  }));

export const BENCHMARKS = {
  keystroke: {
    unit: "µs",
    contenders: FORMS,
    rows: [
      {
        title: "Keystroke, 1,000 fields",
        scenario: { size: 1000 },
        targets: [within(2, "useState"), faster(6, "useController")],
        chart: true,
      },
      {
        title: "Keystroke, 1,000 fields in a flat list",
        scenario: { size: 1000, flat: true },
      },
      {
        title: "Keystroke, 10,000 fields",
        scenario: { size: 10_000 },
        targets: [within(2, "useState"), faster(30, "useController")],
        chart: true,
      },
    ],
  },
  mount: {
    unit: "ms",
    contenders: FORMS,
    rows: [{
      title: "Mount 1,000 fields",
      scenario: { work: "mount", size: 1000 },
      targets: [faster(2, "useController")],
    }],
  },
  update: {
    unit: "µs",
    contenders: {
      "Ductwork": ["records/ductwork.tsx", "untilShown"],
      "Ductwork, whole save": ["records/ductwork.tsx", "untilSaved"],
      "useState": ["records/use_state.tsx"],
      "jotai": ["records/jotai.tsx"],
      "zustand": ["records/zustand.tsx"],
      "entity adapter": ["records/entity_adapter.tsx"],
    },
    rows: [
      ...updateRows(1000, [faster(6, "entity adapter")]),
      {
        title: "Update one of 1,000 records in a flat list, uuid ids",
        scenario: { size: 1000, ids: "uuid", flat: true },
      },
      ...updateRows(10_000, [faster(50, "entity adapter"), within(2, "jotai")]),
    ],
  },
  ingest: {
    unit: "ms",
    contenders: {
      "Ductwork": ["ingest/ductwork.ts", "intoCache"],
      "Ductwork, with first read": ["ingest/ductwork.ts", "andRead"],
      "jsona": ["ingest/jsona.ts"],
      "JSON.parse": ["ingest/work.ts", "parse"],
    },
    rows: [
      {
        title: "Ingest 6,200 JSON:API resources",
        scenario: { size: 6200 },
        targets: [
          faster(3, "jsona"),
          within(1, "jsona", "Ductwork, with first read"),
        ],
        chart: true,
      },
      {
        title: "Ingest 62,000 JSON:API resources",
        scenario: { size: 62_000 },
        targets: [faster(2, "jsona")],
      },
    ],
  },
  match: {
    unit: "µs",
    contenders: {
      "Ductwork": ["routes/ductwork.ts"],
      "rou3": ["routes/rou3.ts"],
      "path-to-regexp scan": ["routes/scan.ts"],
      "react-router": ["routes/react_router.ts"],
    },
    rows: [{
      title: "Match one of 1,000 routes",
      scenario: { size: 1000 },
      targets: [faster(10, "path-to-regexp scan"), within(2, "rou3")],
      chart: true,
    }],
  },
  weapp: {
    probe: "weapp/bursts.ts",
    inDeno: true,
    rows: [
      {
        title: "Mini-program: setData calls",
        unit: "calls",
        scenario: { size: 1000, reading: "calls" },
        targets: [within(0.1, "a call per change")],
      },
      {
        title: "Mini-program: time",
        unit: "ms",
        scenario: { size: 1000, reading: "time" },
        targets: [within(0.25, "a call per change")],
      },
      {
        title: "Mini-program: bytes sent",
        unit: "kB",
        scenario: { size: 1000, reading: "bytes" },
        targets: [within(0.05, "batched top-level keys")],
      },
    ],
  },
  heap: {
    unit: "MB",
    rows: [
      {
        title: "Heap after 100 rounds of mount, fetch, unmount and collection",
        probe: "heap/rounds.tsx",
        baseline: "heap/bare_redux.tsx",
        scenario: { size: 1000 },
        targets: [within(1.1, "after one round")],
      },
      {
        title: "The same 100 rounds with no JIT, whose code is on the heap",
        probe: "heap/rounds.tsx",
        v8Flags: "--jitless",
        scenario: { size: 1000 },
        targets: [within(1.1, "after one round")],
      },
      {
        title: "Heap of 100,000 cached records",
        probe: "heap/records.ts",
        scenario: { size: 100_000 },
        targets: [within(2.5, "plain array")],
      },
    ],
  },
};
