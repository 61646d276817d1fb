import { mount } from "../screen.tsx";
import { usedHeap } from "./used.ts";

async function until(done) {
  for (let tries = 0; !done(); tries++) {
    if (tries > 2000) throw new Error(`Gave up waiting for ${done}.`);
    await new Promise((resolve) => setTimeout(resolve, 5));
  }
}

/**
 * The heap after the first round and after the last. A round mounts
 * `show(page)`, which fetches `size` records that no earlier round saw, so that
 * a leak would add up. It ends when they have left `store` again.
 */
export async function heapOverRounds({ store, show, size }, rounds) {
  async function round(page) {
    const { container, unmount } = mount(show(page));
    await until(() => container.children.length === size);
    unmount();
    await until(() => !JSON.stringify(store.getState()).includes("Record"));
  }

  await round(0);
  const first = await usedHeap();
  for (let page = 1; page < (rounds > 1 ? 100 : 3); page++) await round(page);
  return { first, last: await usedHeap() };
}
