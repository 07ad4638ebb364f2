import { lettersOf } from "../../diagnostics/meant-name.ts";

/** Stands among the files that a page's links depend on if a suggestion looked for an id on every page. No path starts with `#`. */
export const keyOfId = (id: string): string => `#${lettersOf(id)}`;

/** Where ids stand, by their letters. It follows an edit at the cost of that one page. */
export class IdIndex {
  readonly #places = new Map<string, Map<string, { page: string; id: string }>>();

  /** Gives the keys whose places have changed. */
  replace(page: string, before: readonly string[], after: readonly string[]): string[] {
    const [old, now] = [new Set(before), new Set(after)];
    const changed = [...before.filter((id) => !now.has(id)), ...after.filter((id) => !old.has(id))];
    return changed.map((id) => {
      const key = keyOfId(id);
      const places = this.#places.get(key) ?? new Map();
      if (now.has(id)) places.set(`${page}\0${id}`, { page, id });
      else places.delete(`${page}\0${id}`);
      if (places.size > 0) this.#places.set(key, places);
      else this.#places.delete(key);
      return key;
    });
  }

  /** The one place that has an id with these letters. */
  onlyPageWith(id: string): { page: string; id: string } | undefined {
    const [place, other] = this.#places.get(keyOfId(id))?.values() ?? [];
    return other ? undefined : place;
  }
}
