import { configureStore } from "@reduxjs/toolkit";
import { Provider } from "react-redux";
import {
  combineModels,
  Generator,
  useEntityIds,
  useEntityQuery,
} from "@ductwork/kit/models";
import { makeRecords } from "../records/work.tsx";
import { heapOverRounds } from "./work.ts";

export default async function ({ size }, rounds) {
  const fetchList = () => Promise.resolve({ data: makeRecords(size, "uuid") });
  const rows = new Generator("rows", { entities: { api: { fetchList } } })
    .createEntityModel();
  const store = configureStore({
    reducer: { entities: combineModels("entities", { rows }, { gcTime: 0 }) },
  });
  const Row = ({ id }) => <p>{useEntityQuery(rows.item(id)).data.name}</p>;
  const List = ({ page }) =>
    useEntityIds(rows.list({ args: { page } })).data
      ?.map(({ id, key }) => <Row key={key} id={id} />);
  const show = (page) => (
    <Provider store={store}>
      <List page={page} />
    </Provider>
  );
  const { first, last } = await heapOverRounds({ store, show, size }, rounds);
  return { "Ductwork": last, "after one round": first };
}
