import { configureStore } from "@reduxjs/toolkit";
import { jsonApi } from "@ductwork/kit/jsonapi";
import { combineModels, Generator } from "@ductwork/kit/models";
import { contender } from "./work.ts";

const model = (name, related) =>
  new Generator(name, { entities: { related } }).createEntityModel();
const people = model("people");
const author = { include: "author", model: people };
const comments = model("comments", { author });
const articles = model("articles", {
  author,
  comments: { include: "comments", model: [comments] },
});
const query = articles.list({ include: ["author", "comments.author"] });

// The transport parses the body itself, so `parse` takes that one call.
function replyWith(text, parse) {
  const original = JSON.parse;
  JSON.parse = (body) => {
    JSON.parse = original;
    return parse(body);
  };
  return Promise.resolve(new Response(text));
}

async function ingest(text, parse) {
  const api = jsonApi({ baseUrl: "/api", fetch: () => replyWith(text, parse) });
  const models = { articles, comments, people };
  const store = configureStore({
    reducer: { entities: combineModels("entities", models, { api }) },
  });
  let storedAt;
  store.subscribe(() => storedAt = performance.now());
  return { articles: await store.dispatch(query.fetch()), storedAt };
}

export const intoCache = contender(ingest);
export const andRead = contender(ingest, { timeRead: true });
