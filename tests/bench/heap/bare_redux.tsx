import { configureStore } from "@reduxjs/toolkit";
import { useEffect } from "react";
import { Provider, useSelector } from "react-redux";
import { makeRecords } from "../records/work.tsx";
import { heapOverRounds } from "./work.ts";

// The same rounds with no cache at all: what React and Redux grow by themselves.
export default async function ({ size }, rounds) {
  const store = configureStore({
    reducer: { rows: (state = [], action) => action.rows ?? state },
  });
  const setRows = (rows) => void store.dispatch({ type: "rows", rows });
  const Row = ({ at }) => <p>{useSelector(({ rows }) => rows[at].name)}</p>;
  function List() {
    useEffect(() => {
      Promise.resolve(makeRecords(size, "uuid")).then(setRows);
      return () => setRows([]);
    }, []);
    return useSelector(({ rows }) => rows)
      .map(({ id }, at) => <Row key={id} at={at} />);
  }
  const show = () => (
    <Provider store={store}>
      <List />
    </Provider>
  );
  const { first, last } = await heapOverRounds({ store, show, size }, rounds);
  return { "bare Redux": last, "bare Redux after one round": first };
}
