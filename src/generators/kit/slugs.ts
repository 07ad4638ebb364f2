/** Gives each id that it is asked for, or the first of `id-1`, `id-2` and so on that is free. */
export function numberer(): { unique(id: string): string; reserve(id: string): string } {
  // For each id in use, the last number that a repeat of it got.
  const repeats = new Map<string, number>();
  const reserve = (id: string): string => {
    if (!repeats.has(id)) repeats.set(id, 0);
    return id;
  };
  const unique = (stem: string): string => {
    let id = stem;
    while (repeats.has(id)) {
      repeats.set(stem, (repeats.get(stem) ?? 0) + 1);
      id = `${stem}-${repeats.get(stem)}`;
    }
    return reserve(id);
  };
  return { unique, reserve };
}
