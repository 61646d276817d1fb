/**
 * `deno task size [name]`: the bytes that typical imports add to a page,
 * minified and gzipped with the peers left out, held to their budgets or,
 * where one is missed, to a ceiling that keeps the miss from growing.
 *
 * @module
 */
import { gzipSync } from "node:zlib";
import { bundleSource } from "./bundle.ts";

interface Budget {
  name: string;
  bytes: number;
  /** Where the budget is missed, the size that the check holds it to instead. */
  ceiling?: number;
  /** Names by entry point. The root entry has each under the same name. */
  imports: Record<string, string>;
  /** The same imports from the root entry, where their names differ there. */
  fromRoot?: string;
}

const BUDGETS: Budget[] = [
  {
    name: "forms",
    bytes: 9000,
    ceiling: 15250,
    imports: {
      forms:
        "easyFormReducer, easyFormMiddleware, FormProvider, useField, useFormState, useFormActions",
    },
  },
  {
    name: "models",
    bytes: 12000,
    ceiling: 24400,
    imports: {
      models:
        "Generator, combineModels, useEntityQuery, useEntityListQuery, useModelActions",
      jsonapi: "jsonApi",
    },
  },
  {
    name: "router",
    bytes: 8000,
    ceiling: 12950,
    imports: { router: "createRouter, route, Routes, Link, useParams" },
  },
  {
    name: "crop",
    bytes: 5000,
    ceiling: 5950,
    imports: { crop: "CropSelector, getCroppedImage" },
  },
  {
    name: "connect/weapp",
    bytes: 2500,
    imports: { "connect/weapp": "Provider, connect" },
    fromRoot: "provideApp, connectPage",
  },
  {
    name: "connect/plain",
    bytes: 1000,
    imports: { "connect/plain": "provide, connect" },
    fromRoot: "provide, connectPlain",
  },
  {
    name: "connect/bind-selectors",
    bytes: 1000,
    imports: { "connect/bind-selectors": "default" },
    fromRoot: "bindSelectors",
  },
];

// The minifier picks other short names when it has seen other modules.
const ROOT_TOLERANCE = 50;

async function measure(source: string): Promise<number> {
  const external = ["react", "react-redux", "redux"];
  const code = await bundleSource(source, { minify: true, external });
  return gzipSync(code, { level: 9 }).length;
}

const [only] = Deno.args;
const chosen = BUDGETS.filter(({ name }) => !only || name === only);
if (!chosen.length) {
  const names = BUDGETS.map(({ name }) => name).join(", ");
  console.error(`There is no budget named "${only}". Pick from: ${names}.`);
  Deno.exit(2);
}
for (const { name, bytes, ceiling = bytes, imports, fromRoot } of chosen) {
  const own = await measure(
    Object.entries(imports).map(([entry, names]) =>
      `export { ${names} } from "@ductwork/kit/${entry}";`
    ).join("\n"),
  );
  const root = only ? own : await measure(
    `export { ${fromRoot ?? Object.values(imports)} } from "@ductwork/kit";`,
  );
  const fault = own > ceiling
    ? `FAILED: over ${ceiling}`
    : root > own + ROOT_TOLERANCE
    ? `FAILED: ${root} from the root entry`
    : "";
  const miss = own > bytes ? `misses its budget, held to ${ceiling}` : "";
  console.log(`${name.padEnd(24)}${own} of ${bytes} bytes  ${fault || miss}`);
  if (fault) Deno.exitCode = 1;
}
