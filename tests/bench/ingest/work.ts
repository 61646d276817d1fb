import { check } from "../measure.ts";

/** Articles with an author and five comments, each with an author: 6.2 an article. */
function makeDocument(resources) {
  const articles = Math.round(resources / 6.2);
  const people = articles / 5;
  const link = (type, id) => ({ type, id: String(id) });
  const author = (n) => ({ data: link("people", n % people) });
  const range = (length, make) => Array.from({ length }, (_, i) => make(i));
  return {
    data: range(articles, (i) => ({
      ...link("articles", i),
      attributes: { title: `Article ${i}`, body: "Some text. ", views: i },
      relationships: {
        author: author(i),
        comments: { data: range(5, (n) => link("comments", i * 5 + n)) },
      },
    })),
    included: [
      ...range(people, (i) => ({
        ...link("people", i),
        attributes: { name: `Person ${i}`, email: `person${i}@example.com` },
      })),
      ...range(articles * 5, (i) => ({
        ...link("comments", i),
        attributes: { body: `Comment ${i}`, createdAt: "2026-01-01T00:00Z" },
        relationships: { author: author(i) },
      })),
    ],
  };
}

/**
 * Makes a contender of `ingest(text, parse)`, whose clock starts when `parse`
 * returns. It returns the linked `articles`, and the time `storedAt` if it had
 * them in a cache before it read them. With `timeRead`, that read is timed too.
 */
export const contender = (ingest, { timeRead = false } = {}) => ({ size }) => {
  const sent = makeDocument(size);
  const [text, count] = [JSON.stringify(sent), sent.data.length];
  return {
    async step() {
      let start;
      const { articles, storedAt } = await ingest(text, (text) => {
        const document = JSON.parse(text);
        start = performance.now();
        return document;
      });
      const time = (!timeRead && storedAt || performance.now()) - start;
      check(time >= 0, true);
      check(articles.length, count);
      check(articles[1].comments[2].author.name, "Person 7");
      return time;
    },
  };
};

export const parse = ({ size }) => {
  const text = JSON.stringify(makeDocument(size));
  return { step: () => check(JSON.parse(text).data[1].id, "1") };
};
