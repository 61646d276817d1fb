import { Jsona } from "jsona";
import { contender } from "./work.ts";

export default contender((text, parse) => ({
  articles: new Jsona().deserialize(parse(text)),
}));
